package dev.nearfind.store.filter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.nearfind.match.edit.ErrorModel;
import dev.nearfind.match.form.TextForm;
import dev.nearfind.match.pattern.Requirement;
import dev.nearfind.match.window.SearchContext;
import dev.nearfind.store.format.BlockLayout;
import dev.nearfind.store.format.IndexFormat;
import dev.nearfind.store.format.IndexLocation;
import dev.nearfind.store.read.IndexSnapshot;
import dev.nearfind.text.unicode.Folding;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.junit.jupiter.api.Test;

class FilterBuilderTest {
  private static final List<String> TEXTS = List.of("kettle lid", "kettle", "lid", "teapot");

  private static Requirement literal(String text) {
    return new Requirement.Literal(
        text.getBytes(UTF_8),
        0,
        text.length(),
        TextForm.folded(Folding.NONE),
        0,
        ErrorModel.LEVENSHTEIN,
        10);
  }

  private static Requirement all(Requirement... parts) {
    return new Requirement.AllOf(List.of(parts));
  }

  private static Requirement any(Requirement... parts) {
    return new Requirement.AnyOf(List.of(parts));
  }

  private static List<String> nominated(Requirement requirement) throws IOException {
    CandidateFilter filter =
        new FilterBuilder(IndexFormat.CURRENT, BlockLayout.STANDARD).build(requirement);
    if (filter == null) {
      return TEXTS;
    }
    Directory directory = new ByteBuffersDirectory();
    CandidateFilterTest.index(directory, BlockLayout.STANDARD, Long.MAX_VALUE, TEXTS);
    try (IndexSnapshot snapshot = IndexSnapshot.open(IndexLocation.of(directory))) {
      SegmentFilter segment =
          new SegmentFilter(
              snapshot.segments().getFirst(),
              BlockLayout.STANDARD,
              new SearchContext(Optional.empty()));
      return BitSet.valueOf(filter.candidates(segment).bits()).stream()
          .mapToObj(TEXTS::get)
          .toList();
    }
  }

  @Test
  void requirementsCombine() throws IOException {
    assertThat(nominated(all(literal("kettle"), literal("lid")))).containsExactly("kettle lid");
    assertThat(nominated(any(literal("teapot"), all(literal("lid"), literal("kettle")))))
        .containsExactly("kettle lid", "teapot");
    assertThat(nominated(all(any(literal("lid"), literal("pot")), literal("tea"))))
        .containsExactly("teapot");
  }

  @Test
  void aPartThatIsTooShortIsLeftOutOfAnAndButOpensUpAnOr() throws IOException {
    assertThat(nominated(all(literal("x"), literal("lid")))).containsExactly("kettle lid", "lid");
    assertThat(nominated(any(literal("x"), literal("lid")))).isEqualTo(TEXTS);
    assertThat(nominated(Requirement.NONE)).isEqualTo(TEXTS);
  }
}
