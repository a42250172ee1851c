package stipple.app.kit.xref;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class RequiredTextTest {
    @Test
    void onlyTextThatEveryMatchHasIsRequired() {
        String[][] cases = {
            {"plain", "[plain]"},
            {"colou?r", "[colo]"},
            {"a\\.b*", "[a.]"},
            {"one\\|two", "[one, two]"},
            {"one\\|.", "[]"},
            {"\\(long\\|x\\)ab", "[ab]"},
            {"\\_<name\\_>", "[name]"},
            {"[]long[:alpha:]text]z", "[z]"},
            {"abc\\{0,12345\\}", "[ab]"},
            {"\\s-x\\sw", "[x]"},
            {"héllo", "[llo]"},
            {"a\\|", "[]"},
            {"\\(open", "[]"},
            {"[", "[]"},
            {"x\\", "[x]"}
        };
        for (String[] row : cases) assertEquals(row[1], RequiredText.of(row[0]).toString(), row[0]);
    }
}
