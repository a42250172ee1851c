package stipple.app.language.scripts;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.app.language.Corpus;

@Tag("real")
class RealScriptsTest {
    @TempDir
    Path folder;

    /** Leaves addresses and line numbers out of the judge's answer. */
    private static Corpus.Judge without(Corpus.Judge judge, String regexp) {
        return file -> {
            String meaning = judge.meaning(file);
            return meaning == null ? null : meaning.replaceAll(regexp, "");
        };
    }

    @Test
    void lua() throws IOException {
        Corpus corpus = Corpus.of("lua-mode", "/luacheck/.*\\.lua$", 25, "/usr/share/lua");
        corpus.assertKeepsMeaning(
                folder, without(Corpus.program("luac5.4", "-l", "-p"), "0x\\p{XDigit}+|\\[\\d+\\]|:\\d+,\\d+>"));
        corpus.assertHardlyChanges();
    }

    @Test
    void ruby() throws IOException {
        Corpus corpus = Corpus.of("ruby-mode", "\\.rb$", 25, "/usr/lib/ruby");
        corpus.assertKeepsMeaning(
                folder,
                Corpus.program(
                        "ruby",
                        "--disable-gems",
                        "-rripper",
                        "-e",
                        "puts Ripper.sexp(File.read(ARGV[0], encoding: \"UTF-8\")).inspect.gsub(/\\[\\d+, \\d+\\]/, \"\")"));
        corpus.assertHardlyChanges();
    }

    @Test
    void perl() throws IOException {
        Corpus corpus =
                Corpus.of("perl-mode", "/(?:Dpkg|TAP|Test2)/.*\\.pm$", 25, "/usr/share/perl", "/usr/share/perl5");
        corpus.assertKeepsMeaning(folder, without(Corpus.program("perl", "-MO=Deparse"), "0x\\p{XDigit}+"));
        corpus.assertHardlyChanges();
    }

    @Test
    void cmake() throws IOException {
        Corpus.of("cmake-mode", "/cmake-[0-9.]+/Modules/.+\\.cmake$", 40, "/usr/share")
                .assertHardlyChanges();
    }
}
