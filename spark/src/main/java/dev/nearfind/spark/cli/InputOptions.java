package dev.nearfind.spark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.functions.udf;

import dev.nearfind.index.PatternFile;
import dev.nearfind.spark.Corpus;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how files become a corpus. */
final class InputOptions {
  private enum Format {
    TEXT,
    JSONL,
    PARQUET
  }

  @Option(
      names = "--format",
      required = true,
      paramLabel = "NAME",
      description = "text (a file is a document), jsonl or parquet (a row is).")
  String format = "";

  @Option(names = "--id-field", paramLabel = "NAME", description = "The column of ids (id).")
  String idField = "id";

  @Option(names = "--text-field", paramLabel = "NAME", description = "The column of texts (text).")
  String textField = "text";

  @Option(names = "--null-as-empty", description = "Take a null or missing text for an empty one.")
  boolean nullAsEmpty;

  @Option(names = "--encoding", paramLabel = "NAME", description = "That of text files (UTF-8).")
  Charset encoding = UTF_8;

  Corpus corpus(SparkSession spark, List<String> paths, Warnings warnings) throws IOException {
    if (paths.isEmpty()) {
      throw new IllegalArgumentException("there is no PATH to read");
    }
    StructType strings = new StructType().add(idField, DataTypes.StringType);
    strings = textField.equals(idField) ? strings : strings.add(textField, DataTypes.StringType);
    Format chosen = QueryOptions.choice("--format", Format.values(), format);
    if (chosen != Format.TEXT && !encoding.equals(UTF_8)) {
      throw new IllegalArgumentException("--encoding is only for --format text");
    }
    String[] names = paths.toArray(String[]::new);
    DataFrameReader reader = spark.read().option("recursiveFileLookup", true);
    Dataset<Row> rows =
        switch (chosen) {
          case TEXT -> TextFiles.read(spark, paths, encoding, warnings).toDF(idField, textField);
          case JSONL -> reader.schema(strings).option("mode", "FAILFAST").json(names);
          case PARQUET -> reader.parquet(names);
        };
    var unused = Corpus.of(rows, idField, textField); // Checks the columns as they were given.
    Column text = rows.col("`" + textField.replace("`", "``") + "`");
    Column read = udf(new Reading(nullAsEmpty), DataTypes.StringType).apply(text);
    return Corpus.of(rows.withColumn(textField, read), idField, textField);
  }

  /** Reads a text as the nearfind command reads a file, and so as the patterns were read. */
  private record Reading(boolean nullAsEmpty) implements UDF1<@Nullable String, @Nullable String> {
    @Override
    public @Nullable String call(@Nullable String text) {
      if (text == null) {
        return nullAsEmpty ? "" : null;
      }
      return PatternFile.normalize(text.contains("\n") ? text : text.replace('\r', '\n'));
    }
  }
}
