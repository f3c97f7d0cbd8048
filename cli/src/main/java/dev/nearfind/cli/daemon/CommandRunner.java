package dev.nearfind.cli.daemon;

import dev.nearfind.cli.console.ProcessContext;
import dev.nearfind.cli.host.SearchHost;
import java.util.List;

/** Runs a command line, and returns its exit status. */
public interface CommandRunner {
  int run(List<String> words, ProcessContext process, SearchHost host);
}
