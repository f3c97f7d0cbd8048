package dev.nearfind.match.pattern.name;

import dev.nearfind.Alignment;
import dev.nearfind.Distance;
import dev.nearfind.Query;
import dev.nearfind.match.edit.ErrorModel;
import dev.nearfind.match.edit.LooseAligner;
import dev.nearfind.match.form.TextForm;
import dev.nearfind.match.form.WordOrders;
import dev.nearfind.match.pattern.Targets;
import dev.nearfind.match.rank.Ranking;
import dev.nearfind.text.unicode.LooseCharacters;
import java.util.List;
import java.util.stream.IntStream;

/** The patterns of a query that are names, each of which is one target. */
final class NameTargets implements Targets {
  private final Query query;
  private final int[] indexes;
  private final NameList names;

  NameTargets(Query query, int[] indexes, NameList names) {
    this.query = query;
    this.indexes = indexes;
    this.names = names;
  }

  @Override
  public Query query() {
    return query;
  }

  @Override
  public int size() {
    return indexes.length;
  }

  @Override
  public int patternIndex(int target) {
    return indexes[target];
  }

  @Override
  public int characters(int target) {
    Name name = names.get(target);
    return name != null ? name.letters() : LooseCharacters.countCharacters(pattern(target));
  }

  /** A name is matched word by word, so this may show more edits than the match has errors. */
  @Override
  public Alignment align(int target, String text, int errors) {
    String pattern = pattern(target);
    WordOrders orders = WordOrders.of(pattern);
    byte[] loose = TextForm.loose().convert(text);
    int same = loose.length == orders.bytes() ? orders.findAt(loose, 0, loose.length) : -1;
    List<String> written =
        (same >= 0 ? IntStream.of(same) : IntStream.range(0, orders.size()))
            .mapToObj(order -> orders.asWritten(pattern, order))
            .toList();
    return LooseAligner.alignClosest(written, text, ErrorModel.of(Distance.LEVENSHTEIN));
  }

  @Override
  public int dependentOf(int target, int rank) {
    Name name = names.get(target);
    return name == null || name.alone() < 0 || Ranking.score(rank) < Points.SCORE_THAT_INTRODUCES
        ? -1
        : names.firstWithFamilyName(name.alone());
  }
}
