package dev.nearfind.store.format;

/** Says over how many blocks of an index the grams of one match can be spread. */
public interface MatchReach {
  /** The reach in an index that never cuts a text, so that each block is a whole one. */
  MatchReach WHOLE_TEXTS =
      new MatchReach() {
        @Override
        public int blocksAfter(int characters) {
          return 0;
        }

        @Override
        public int blocksAfterLoose(int looseCharacters) {
          return 0;
        }
      };

  /** Returns how many blocks after its first may hold grams of a match of this length. */
  int blocksAfter(int characters);

  /** As {@link #blocksAfter}, for a loose match, provided that none of those blocks is sparse. */
  int blocksAfterLoose(int looseCharacters);
}
