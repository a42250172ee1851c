package stipple.app.language.curly;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.language.Corpus;

/** Debian's php-twig and gawk's library, judged by php and gawk. */
@Tag("real")
class CurlyCorpusTest {
    private static final String PHP_TOKENS = """
            foreach (PhpToken::tokenize(file_get_contents($argv[1]), TOKEN_PARSE) as $token)
                if (!$token->isIgnorable()) echo $token->id, ' ', $token->text, "\\n";""";

    @Test
    void php(@TempDir Path folder) throws IOException {
        Corpus.of("php-mode", "\\.php$", 200, "/usr/share/php/Twig").assertHardlyChanges();
        Corpus.of("php-mode", "\\.php$", 25, "/usr/share/php/Twig")
                .assertKeepsMeaning(folder, Corpus.program("php", "-r", PHP_TOKENS));
    }

    @Test
    void awk(@TempDir Path folder) throws IOException {
        Corpus corpus = Corpus.of("awk-mode", "\\.awk$", 40, "/usr/share/awk");
        corpus.assertHardlyChanges();
        corpus.assertKeepsMeaning(folder, file -> {
            String printed = Corpus.program("gawk", "--pretty-print=-", "-f").meaning(file);
            return printed == null
                    ? null
                    : printed.replaceAll("(?m)(^\\s*|\\s)#.*", "").replaceAll("\n+", "\n");
        });
    }
}
