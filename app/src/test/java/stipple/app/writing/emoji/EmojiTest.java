package stipple.app.writing.emoji;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stipple.core.testkit.TestEditor;

class EmojiTest {
    @ParameterizedTest
    @CsvSource(delimiter = '#', textBlock = """
        C-x 8 e s rocket RET # 🚀|
        C-x 8 e s germany TAB RET # 🇩🇪|
        C-x 8 e e Flags RET japan TAB RET # 🇯🇵|
        C-x 8 e s rocket RET C-x 8 e r RET # 🚀🚀|
        C-x 8 e l RET # 😀|
        """)
    void insertsByName(String keys, String after) {
        assertEquals(after, new TestEditor().text("|").keys(keys).marked());
    }

    @Test
    void namesTheWholeSequenceAfterPoint() {
        assertEquals(
                "\"thumbs up: dark skin tone\"", new TestEditor().text("|👍🏿x").eval("(emoji-describe)"));
    }
}
