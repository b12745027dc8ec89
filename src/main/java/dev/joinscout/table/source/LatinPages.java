package dev.joinscout.table.source;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.IntStream;

/** Tells the Latin code pages apart by whether their letters spell one language. */
final class LatinPages {
  private static final List<String> WESTERN =
      List.of("àâçéèêëîïôùûœ", "äöüß", "áéíñóúü", "àáâãçéêíóôõú", "àèéìòù", "åäöæøé", "áæðéíóöúýþ");
  private static final List<String> CENTRAL =
      List.of("ąćęłńóśźż", "áäčďéěíľňóôřšťúůýž", "áéíóöőúüű", "čćđšž", "ăâîşţ");
  private static final String MARKS = "‘’“”„–—…•·°£€¥¢©®™§±²³µ¼½¾×«»¿¡ºª´†‡‰\u00a0";
  private static final String MARKS_IN_WORDS = "’–—´·…\u00a0";

  /** Another page must fit this much better than the commonest. */
  private static final double MARGIN = 0.1;

  private static final int FEWEST_LETTERS = 3;

  private record Page(Charset charset, List<String> alphabets) {}

  private static final Page USUAL = new Page(Charset.forName("windows-1252"), WESTERN);
  private static final List<Page> OTHERS =
      List.of(
          new Page(Charset.forName("windows-1250"), CENTRAL),
          new Page(Charset.forName("x-MacRoman"), WESTERN));

  private LatinPages() {}

  /** The page that fits some words best. */
  static Charset of(byte[] words) {
    Page best = USUAL;
    double bar = fit(USUAL, words) + MARGIN;
    boolean enough =
        IntStream.range(0, words.length).filter(i -> words[i] < 0).count() >= FEWEST_LETTERS;
    for (Page page : enough ? OTHERS : List.<Page>of()) {
      double fit = fit(page, words);
      best = fit > bar ? page : best;
      bar = Math.max(bar, fit);
    }
    return best.charset();
  }

  /** The mean likelihood of the characters outside ASCII, in the language that suits them best. */
  private static double fit(Page page, byte[] words) {
    String text = " " + new String(words, page.charset()) + " ";
    String any = String.join("", page.alphabets());
    return page.alphabets().stream()
        .mapToDouble(
            alphabet ->
                IntStream.range(0, text.length())
                    .filter(i -> text.charAt(i) >= 0x80)
                    .mapToDouble(i -> likelihood(text, i, alphabet, any))
                    .average()
                    .orElse(0))
        .max()
        .orElse(0);
  }

  private static double likelihood(String text, int at, String alphabet, String any) {
    char c = text.charAt(at);
    char before = text.charAt(at - 1);
    char after = text.charAt(at + 1);
    boolean inWord = Character.isLetter(before) && Character.isLetter(after);
    if (MARKS.indexOf(c) >= 0) {
      // After an apostrophe come one or two letters, or before it.
      return inWord && MARKS_IN_WORDS.indexOf(c) < 0
          ? 0
          : inWord && !isContraction(text, at) ? 0.5 : 1;
    }
    boolean alone = !Character.isLetter(before) && !Character.isLetter(after);
    if (!Character.isLetter(c) || (Character.isUpperCase(c) && Character.isLowerCase(before))) {
      return 0;
    }
    char lower = Character.toLowerCase(c);
    return alone ? 0.5 : alphabet.indexOf(lower) >= 0 ? 1 : any.indexOf(lower) >= 0 ? 0.8 : 0.4;
  }

  private static boolean isContraction(String text, int at) {
    return text.indexOf(' ', at) - at <= 3 || at - text.lastIndexOf(' ', at) <= 2;
  }
}
