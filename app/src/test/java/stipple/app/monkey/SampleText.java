package stipple.app.monkey;

import java.util.List;
import java.util.Random;

/** Text that looks a little like every language, and is well formed in none. */
final class SampleText {
    private static final List<String> PIECES = List.of(
            "\n",
            "\n",
            "\n\n",
            "\n  ",
            "\n\t",
            " ",
            " ",
            "word",
            "Two words.  ",
            "42",
            "(",
            ")",
            "{",
            "}",
            "[",
            "]",
            "\"",
            "'",
            ";",
            ":",
            "# ",
            "-- ",
            "* ",
            "if ",
            "end ",
            "begin ",
            "def f(a, b)",
            "漢字",
            "é",
            "e\u0301",
            "⣿⠁",
            "\f");

    private SampleText() {}

    static String of(Random random) {
        StringBuilder text = new StringBuilder();
        for (int count = random.nextInt(400); count > 0; count--)
            text.append(PIECES.get(random.nextInt(PIECES.size())));
        return text.toString();
    }
}
