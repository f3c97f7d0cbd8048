package dev.nearfind.spark.bench;

import dev.nearfind.Hit;
import dev.nearfind.Match;
import dev.nearfind.Query;
import dev.nearfind.Results;
import dev.nearfind.SearchOptions;
import dev.nearfind.index.Indexer;
import dev.nearfind.search.Finder;
import dev.nearfind.search.Searcher;
import java.io.IOException;
import java.nio.file.Path;

/** The library on one thread, given the strings that Spark is given. */
record PlainLibrary(Documents documents, Path folder) implements Contender {
  @Override
  public Answer scan(Query query) throws IOException {
    Finder finder = Finder.of(query);
    Answer answer = Answer.EMPTY;
    for (String name : documents.names()) {
      String text = Documents.read(documents.folder(), name);
      int chars = 0;
      long start = 0;
      for (Match match : finder.findAll(text)) {
        start += text.codePointCount(chars, match.start());
        chars = match.start();
        answer = answer.plus(name, match.pattern(), start, match.errors(), match.text());
      }
    }
    return answer;
  }

  @Override
  public void index() throws IOException {
    try (Indexer indexer = Indexer.open(folder)) {
      for (String name : documents.names()) {
        indexer.put(name, Documents.read(documents.folder(), name));
      }
      indexer.commit();
    }
  }

  @Override
  public Answer search(Query query) throws IOException {
    try (Searcher searcher = Searcher.open(folder);
        Results results = searcher.search(query, SearchOptions.defaults().withThreads(1))) {
      Answer answer = Answer.EMPTY;
      for (Hit hit : results.hits().toList()) {
        answer =
            answer.plus(
                hit.document(), hit.pattern(), hit.codePointStart(), hit.errors(), hit.text());
      }
      return answer;
    }
  }
}
