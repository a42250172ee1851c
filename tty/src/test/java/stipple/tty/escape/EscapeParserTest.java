package stipple.tty.escape;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import stipple.core.display.Style;

class EscapeParserTest {
    /** Writes down what it is told, with each sequence in angle brackets. */
    private static final class Transcript implements EscapeListener {
        final StringBuilder text = new StringBuilder();
        final GraphicRendition rendition = new GraphicRendition();
        final EscapeParser parser = new EscapeParser(this);

        @Override
        public void print(int c) {
            text.appendCodePoint(c);
        }

        @Override
        public void control(int c) {
            text.append("<" + c + ">");
        }

        @Override
        public void escape(String intermediates, int last) {
            text.append("<ESC " + intermediates + (char) last + ">");
        }

        @Override
        public void sequence(ControlSequence sequence) {
            rendition.apply(sequence);
            String parameters = IntStream.range(0, sequence.count())
                    .mapToObj(index -> IntStream.range(0, sequence.partCount(index))
                            .mapToObj(part -> Integer.toString(sequence.part(index, part, -1)))
                            .collect(Collectors.joining(":")))
                    .collect(Collectors.joining(";"));
            String marker = sequence.marker() == 0 ? "" : Character.toString(sequence.marker());
            text.append("<CSI " + marker + parameters + sequence.intermediates() + (char) sequence.last() + ">");
        }

        @Override
        public void string(StringKind kind, String body) {
            text.append("<" + kind + " " + body + ">");
        }
    }

    @Test
    void readsEachKindOfSequence() {
        assertParsed("a<CSI ?1049h><CSI 2 q><CSI -1;5H><ESC (B><ESC 7>é", "a\033[?1049h\033[2 q\033[;5H\033(B\0337é");
        assertParsed("<CSI 38:2:-1:1:2:3;4m><CSI 65535A>", "\033[38:2::1:2:3;4m\033[99999999999A");
        assertParsed("<OPERATING_SYSTEM 0;é><DEVICE_CONTROL 1$q\007m>", "\033]0;\né\007\033P1$q\007m\033\\");
    }

    @Test
    void controlsActWithinASequenceAndSomeBreakItOff() {
        assertParsed("<8><CSI 12C>", "\033[1\b2\177C");
        assertParsed("<24>m<26>x<CSI 2J>é<ESC c>", "\033[1\030m\033]t\032x\033[1\033[2J\033[3é\033_lost\033c");
    }

    @Test
    void whatIsMalformedOrTooLongIsDroppedWhole() {
        assertParsed("abc", "\033[1?ma\033[ 1mb\033[!!!!!pc");
        assertParsed("x", "\033[" + "1;".repeat(ControlSequence.MOST_VALUES) + "mx");
        String longest = "s".repeat(EscapeParser.LONGEST_STRING);
        assertParsed("<PRIVACY " + longest + ">", "\033^" + longest + "\033\\");
        assertParsed("x", "\033^" + longest + "s\033\\x");
    }

    @Test
    void renditionsSelectColoursAndAttributes() {
        assertStyle(Style.of(Style.indexed(1), Style.indexed(12), Style.BOLD), "1;31;104m");
        assertStyle(Style.of(Style.indexed(196), Style.rgb(0x010203), Style.ITALIC), "38;5;196;48;2;1;2;3;3m");
        assertStyle(Style.of(Style.rgb(0x010203), Style.rgb(0x040506), 0), "38:2::1:2:3;48:2:4:5:6m");
        assertStyle(Style.of(0, 0, Style.UNDERLINE), "4:3;58;5;1m");
        for (String plain : List.of("4;4:0m", "1;2;22m", "31;m", "1m\033[m", ">4;2m", "38;5;256m", "38;2;1m", "38m"))
            assertStyle(Style.PLAIN, plain);
    }

    @Test
    void randomStreamsAreReadAsWrittenWhateverNoiseCameBefore() {
        for (int seed = 0; seed < 500; seed++) {
            Random random = new Random(seed);
            Transcript transcript = new Transcript();
            String noise = "\033\033[[]P\\;;:?0389m \007\né";
            for (int i = 0; i < 200; i++) transcript.parser.accept(noise.charAt(random.nextInt(noise.length())));
            transcript.parser.accept("\030");
            transcript.text.setLength(0);
            StringBuilder stream = new StringBuilder();
            StringBuilder expected = new StringBuilder();
            for (int i = 0; i < 30; i++) addToken(random, stream, expected);
            int cut = random.nextInt(stream.length());
            transcript.parser.accept(stream.substring(0, cut));
            transcript.parser.accept(stream.substring(cut));
            assertEquals(expected.toString(), transcript.text.toString(), "seed " + seed);
        }
    }

    private static void addToken(Random random, StringBuilder stream, StringBuilder expected) {
        String word = random.ints(1 + random.nextInt(6), ' ', '~')
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
        StringBuilder body = new StringBuilder(random.nextBoolean() ? "?" : "").append(random.nextInt(300));
        while (random.nextInt(4) > 0 && body.length() < 60)
            body.append(random.nextBoolean() ? ';' : ':').append(random.nextInt(300));
        body.append(random.nextBoolean() ? "$" : "").append((char) ('@' + random.nextInt(63)));
        String[][] tokens = {
            {word + "日", word + "日"},
            {"\r", "<13>"},
            {"\033[" + body, "<CSI " + body + ">"},
            {"\033#8", "<ESC #8>"},
            {"\033]" + word + (random.nextBoolean() ? "\007" : "\033\\"), "<OPERATING_SYSTEM " + word + ">"},
            {"\033_" + word + "\033\\", "<APPLICATION " + word + ">"}
        };
        String[] token = tokens[random.nextInt(tokens.length)];
        stream.append(token[0]);
        expected.append(token[1]);
    }

    private static void assertParsed(String expected, String input) {
        Transcript transcript = new Transcript();
        transcript.parser.accept(input);
        assertEquals(expected, transcript.text.toString());
    }

    private static void assertStyle(long expected, String sequence) {
        Transcript transcript = new Transcript();
        transcript.parser.accept("\033[" + sequence);
        assertEquals(expected, transcript.rendition.style(), sequence);
    }
}
