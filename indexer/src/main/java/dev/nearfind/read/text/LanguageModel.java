package dev.nearfind.read.text;

/**
 * Scores how much a text looks like one of the languages of a code page. Each language is given as
 * its non-ASCII characters, most frequent first.
 *
 * <p>A cost is roughly the negative logarithm of the text's probability, so lower is better.
 */
enum LanguageModel {
  WESTERN(
      "éèàêçôîùâûïëœ",
      "üäöß",
      "óáíéñúü",
      "ãçéáíóêõúàâô",
      "àèùòéì",
      "äåöé",
      "åøæé",
      "éàóèíòçúïü",
      "ðáíóþæöúéý",
      "ëéïèö",
      "äõüöšž"),
  CENTRAL("íáěéřžýčšůúňťďó", "áíýčéžšúľťôňäďóĺŕ", "łęążóśćńź", "áéóöőíüúű", "čšžćđ", "ăîţşâ"),
  TURKISH("ıüşçğöİâî"),
  BALTIC("ėšųįžąūčę", "āēīšūņļžķģč"),
  CYRILLIC(
      "оеаинтсрвлкмдпуяыьгзбчйхжшюцщэфёъ",
      "оанівиретскдлмупязьбгчйхцїжюшєщфґ",
      "аоеитнрсвлкдпмзъяубгчцжйщхшфюь",
      "аиоенрстјвдукмлпзгбшчцћњжхљфђџ"),
  GREEK("αοτιενρσπκμυλςηάίόέδγήωύχθφώβξζψϊΐϋ"),
  HEBREW("יוהלמארתבשנעםדקחכפסןגטצזךףץ"),
  ARABIC("اليمونرتبةدعفسهكقأحجشطصىخإضزذثغئءظؤآپچگک"),
  THAI("านรอก่เงม้ยวัดีลทิตสะหบปคไแจพขใชื็ุูโ์ำึถผซศธณญษภฟฐๆฉฝฮฤฎฏ๊๋ฆฑฒฬฯ"),
  JAPANESE("日人一大年本中出時行事分会上生国者合自間方見手前場月子地学後用定数使名作表示新東京田山"),
  SIMPLIFIED(
      "的一是不了在人有我他这个们中来上大为和国地到以说时要就出会可也你对生能而子那得于着下自之年过发后作里"
          + "用道行所然家种事成方多经么去法学如都同现当没动面起看定天分还进好小部其些主样理心她本前开但因只从想实"
          + "日者意无力它与长把机十民第公此已工使情明性知全三又关点正业外将两高间由问很最重并物手应文件名数据新世界"),
  TRADITIONAL(
      "的一是不了在人有我他這個們中來上大為和國地到以說時要就出會可也你對生能而子那得於著下自之年過發後作裡"
          + "用道行所然家種事成方多經麼去法學如都同現當沒動面起看定天分還進好小部其些主樣理心她本前開但因只從想實"
          + "日者意無力它與長把機十民第公此已工使情明性知全三又關點正業外將兩高間由問很最重並物手應文件名數資新世界"),
  KOREAN("이다는에의을가하고지를로기한서은사도리어자시수대일정인나아있니습으해부보스것적그들구전상제주만과게라면" + "용할합없성요여원화문소장음동내우않파트입세안");

  private static final double ASCII_COST = 3;
  private static final double PUNCTUATION_COST = 4;
  private static final double SYMBOL_COST = 8;
  private static final double FOREIGN_LETTER_COST = 9;
  private static final double IMPOSSIBLE_COST = 18;

  /**
   * The extra cost of a character in an unusual place, such as a capital in the middle of a word.
   */
  private static final double MISPLACED_COST = 5;

  @SuppressWarnings("ImmutableEnumChecker") // Never changed, and never handed out.
  private final String[] languages;

  LanguageModel(String... languages) {
    this.languages = languages;
  }

  /** Returns the cost of {@code text} in the language that suits it best. */
  double cost(String text) {
    boolean doubleByte = compareTo(JAPANESE) >= 0;
    double commonCost = 0;
    double[] letters = new double[languages.length];
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      char before = i > 0 ? text.charAt(i - 1) : ' ';
      char after = i + 1 < text.length() ? text.charAt(i + 1) : ' ';
      if (c < 0x80) {
        boolean afterCapital = before >= 0x80 && i > 1 && Character.isUpperCase(before);
        boolean endsCapitals = afterCapital && Character.isUpperCase(text.charAt(i - 2));
        commonCost += ASCII_COST + (endsCapitals && Character.isLowerCase(c) ? MISPLACED_COST : 0);
      } else if (c == '\uFFFD' || c < 0xA0 || Character.getType(c) == Character.PRIVATE_USE) {
        commonCost += IMPOSSIBLE_COST;
      } else if (doubleByte) {
        commonCost += ideographCost(c) + (asciiLetters(before, after) * MISPLACED_COST) / 2;
      } else if (isLetter(c)) {
        commonCost += contextCost(before, c, after);
        for (int language = 0; language < letters.length; language++) {
          letters[language] += letterCost(languages[language], c);
        }
      } else {
        commonCost += symbolCost(before, c, after);
      }
    }
    double lowestCost = letters[0];
    for (double cost : letters) {
      lowestCost = Math.min(lowestCost, cost);
    }
    return commonCost + lowestCost;
  }

  private static boolean isLetter(char c) {
    return (c >= 0xC0 && Character.isLetter(c))
        || Character.getType(c) == Character.NON_SPACING_MARK;
  }

  private static int asciiLetters(char before, char after) {
    return (before < 0x80 && Character.isLetter(before) ? 1 : 0)
        + (after < 0x80 && Character.isLetter(after) ? 1 : 0);
  }

  /**
   * Estimates a letter's cost from its rank by the Zipf-Mandelbrot law, which fits the frequencies
   * of letters.
   */
  private static double letterCost(String alphabet, char c) {
    int rank = Math.max(alphabet.indexOf(c), alphabet.indexOf(Character.toLowerCase(c)));
    double head = 1 + alphabet.length() / 8.0;
    double sum = Math.log((alphabet.length() + head) / head);
    return rank < 0 ? FOREIGN_LETTER_COST : Math.log((rank + head + 0.5) * sum);
  }

  /**
   * Returns the cost of a letter's neighbours. Accented Latin letters occur next to ASCII letters,
   * and those of other alphabets do not.
   */
  private double contextCost(char before, char c, char after) {
    double cost = 0;
    if (Character.isUpperCase(c)) {
      cost +=
          Character.isLowerCase(before) ? 2 * MISPLACED_COST : Character.isLetter(before) ? 0.7 : 2;
    } else if ("ςםןךףץة".indexOf(before) >= 0) {
      cost += MISPLACED_COST; // These letter forms occur only at the end of a word.
    }
    int neighbours = asciiLetters(before, after);
    if (compareTo(BALTIC) <= 0) {
      return cost + (neighbours == 0 ? 2 : 0) + (isLetter(before) ? 1.5 : 0);
    }
    return cost + neighbours * MISPLACED_COST + (isLetter(before) || isLetter(after) ? 0 : 3.5);
  }

  private static double symbolCost(char before, char c, char after) {
    double cost = "“”„‘’«»–—…•€£°§©®™·¿¡№،؟".indexOf(c) >= 0 ? PUNCTUATION_COST : SYMBOL_COST;
    if (c == before) {
      return 1; // A repeated symbol is a horizontal rule or a row of dots.
    } else if (c == '\u00A0') {
      return 2;
    } else if ("¿¡£".indexOf(c) >= 0 && Character.isLetter(before)) {
      return cost + MISPLACED_COST;
    } else if (c == '’' && before == ' ' && isLetter(after)) {
      return cost + MISPLACED_COST;
    } else if (Character.isLetter(before) && Character.isLetter(after)) {
      return cost + ("’´\u00AD–—…·".indexOf(c) >= 0 ? 1 : MISPLACED_COST);
    }
    return cost;
  }

  private double ideographCost(char c) {
    if ("，。、：；？！「」（）“”《》…・ー\u3000".indexOf(c) >= 0) {
      return PUNCTUATION_COST;
    } else if (c >= 'ぁ' && c <= 'ヶ') {
      return this == JAPANESE ? 4.5 : 12;
    } else if (c >= '｡' && c <= 'ﾟ') {
      return 6.5; // half-width kana, of one byte each
    } else if (languages[0].indexOf(c) >= 0) {
      return 5.5;
    } else if (c < 0x3400 || c >= 0xFF00) {
      return Character.isLetter(c) && c < 0xFF00 ? 11 : 9;
    }
    CommonIdeographs common =
        switch (this) {
          case JAPANESE -> CommonIdeographs.JAPANESE;
          case SIMPLIFIED -> CommonIdeographs.SIMPLIFIED;
          case TRADITIONAL -> CommonIdeographs.TRADITIONAL;
          default -> CommonIdeographs.KOREAN;
        };
    return common.contains(c) ? 8.3 : 13;
  }
}
