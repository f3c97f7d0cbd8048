package dev.nearfind.spark;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;
import org.apache.spark.TaskContext;

/**
 * Local files under the scheme {@code remote}. As on HDFS, a rename replaces nothing. Below a
 * folder named {@code flaky}, the first attempt at partition 0 fails half-way through a shard.
 */
public final class RemoteFileSystem extends RawLocalFileSystem {
  /** The file that such a failure leaves beside the folder of the index. */
  static final String FAILED = "failed";

  @Override
  public URI getUri() {
    return URI.create("remote:///");
  }

  @Override
  public String getScheme() {
    return "remote";
  }

  @Override
  public synchronized boolean rename(Path from, Path to) throws IOException {
    return !exists(to) && super.rename(from, to);
  }

  /** Without Hadoop's native library, each call would start a process. */
  @Override
  public void setPermission(Path path, FsPermission permission) {}

  @Override
  public FSDataOutputStream create(
      Path path, boolean overwrite, int buffer, short copies, long block, Progressable progress)
      throws IOException {
    FSDataOutputStream out = super.create(path, overwrite, buffer, copies, block, progress);
    TaskContext task = TaskContext.get();
    String name = path.toUri().getPath();
    if (name.matches(".*/flaky/shards/.*/segments.*")
        && task.partitionId() == 0
        && task.attemptNumber() == 0) {
      out.close();
      String parent = name.substring(0, name.lastIndexOf("/flaky/"));
      Files.writeString(java.nio.file.Path.of(parent, FAILED), name);
      throw new IOException("the connection was lost");
    }
    return out;
  }
}
