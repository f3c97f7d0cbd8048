package dev.nearfind.spark.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.functions.udf;

import dev.nearfind.frontend.args.Option;
import dev.nearfind.frontend.args.ParsedArguments;
import dev.nearfind.frontend.args.UsageException;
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

/** The options that say how files become a corpus. */
final class InputFlags {
  private enum Format {
    TEXT,
    JSONL,
    PARQUET
  }

  private static final Option FORMAT =
      Option.valued(
          "--format",
          "NAME",
          "text (a file is a document), jsonl or parquet\n(a row is); required");
  private static final Option ID_FIELD =
      Option.valued("--id-field", "NAME", "the column of ids (default: id)");
  private static final Option TEXT_FIELD =
      Option.valued("--text-field", "NAME", "the column of texts (default: text)");
  private static final Option NULL_AS_EMPTY =
      Option.flag("--null-as-empty", "read a null or missing text as an empty one");
  private static final Option ENCODING =
      Option.valued("--encoding", "NAME", "the encoding of text files (default: UTF-8)");

  static final List<Option> OPTIONS =
      List.of(FORMAT, ID_FIELD, TEXT_FIELD, NULL_AS_EMPTY, ENCODING);

  private final Format format;
  private final String idField;
  private final String textField;
  private final boolean nullAsEmpty;
  private final Charset encoding;

  InputFlags(ParsedArguments arguments) {
    if (!arguments.has(FORMAT)) {
      throw new UsageException("--format is needed: text, jsonl or parquet");
    }
    format = arguments.choice(FORMAT, Format.values(), Format.TEXT);
    idField = arguments.value(ID_FIELD).orElse("id");
    textField = arguments.value(TEXT_FIELD).orElse("text");
    nullAsEmpty = arguments.has(NULL_AS_EMPTY);
    encoding = arguments.value(ENCODING).map(InputFlags::charset).orElse(UTF_8);
    if (format != Format.TEXT && !encoding.equals(UTF_8)) {
      throw new UsageException("--encoding is only for --format text");
    }
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new UsageException("--encoding needs the name of an encoding, not '" + name + "'");
    }
  }

  Corpus corpus(SparkSession spark, List<String> paths, FileWarningAccumulator warnings)
      throws IOException {
    if (paths.isEmpty()) {
      throw new IllegalArgumentException("there is no PATH to read");
    }
    StructType strings = new StructType().add(idField, DataTypes.StringType);
    strings = textField.equals(idField) ? strings : strings.add(textField, DataTypes.StringType);
    if (format != Format.TEXT) {
      reportUndecodableNames(spark, paths, warnings);
    }
    String[] names = paths.toArray(String[]::new);
    DataFrameReader reader = spark.read().option("recursiveFileLookup", true);
    Dataset<Row> rows =
        switch (format) {
          case TEXT ->
              TextFileLister.read(spark, paths, encoding, warnings).toDF(idField, textField);
          case JSONL -> reader.schema(strings).option("mode", "FAILFAST").json(names);
          case PARQUET -> reader.parquet(names);
        };
    var unused = Corpus.of(rows, idField, textField); // Checks the columns as they were given.
    Column text = rows.col("`" + textField.replace("`", "``") + "`");
    Column read = udf(new TextNormalizer(nullAsEmpty), DataTypes.StringType).apply(text);
    return Corpus.of(rows.withColumn(textField, read), idField, textField);
  }

  /** Spark's own readers leave such files out, and cannot be made to open them. */
  private static void reportUndecodableNames(
      SparkSession spark, List<String> paths, FileWarningAccumulator warnings) throws IOException {
    for (String path : paths) {
      for (var found : UndecodableFiles.below(path, spark.sessionState().newHadoopConf())) {
        warnings.addUnread(found.name(), "with a name that Spark cannot decode");
      }
    }
  }

  /** Normalises a text as the nearfind command does a file, and as the patterns were. */
  private record TextNormalizer(boolean nullAsEmpty)
      implements UDF1<@Nullable String, @Nullable String> {
    @Override
    public @Nullable String call(@Nullable String text) {
      if (text == null) {
        return nullAsEmpty ? "" : null;
      }
      return PatternFile.normalize(text.contains("\n") ? text : text.replace('\r', '\n'));
    }
  }
}
