package stipple.app.language.braces;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import stipple.app.language.layout.IndentGuess;
import stipple.app.language.lexer.Scan;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.primitives.Columns;

/** Sees, from the start of a file, where its author puts the things that styles differ on. */
final class CHabits {
    private static final int REACH = 60_000;
    private static final List<String> CONTROLS =
            List.of("if ", "if(", "for ", "for(", "while ", "while(", "else", "switch");

    /** How often each step was seen, by syntactic symbol. */
    private final Map<String, Map<Long, Integer>> votes = new TreeMap<>();

    CHabits(Buffer buffer) {
        int tabWidth = Columns.tabWidth(buffer);
        String above = "";
        String head = "";
        long aboveColumn = 0;
        boolean inComment = false;
        for (String line : buffer.text(buffer.begin(), buffer.clamp(buffer.begin() + REACH))
                .split("\n", -1)) {
            String text = line.strip();
            boolean skipped = inComment
                    || text.isEmpty()
                    || text.startsWith("#")
                    || text.startsWith("/")
                    || text.equals(text.toUpperCase(Locale.ROOT)) && Scan.isName(text.charAt(text.length() - 1));
            inComment = (inComment || text.startsWith("/*")) && !text.contains("*/");
            if (skipped || text.endsWith("\\")) continue;
            long column = IndentGuess.indentation(line, tabWidth);
            count(above, above.equals("{") ? head : above, text, column - aboveColumn);
            head = above;
            above = text;
            aboveColumn = column;
        }
    }

    private void count(String above, String head, String text, long step) {
        if (text.equals("{") && CONTROLS.stream().anyMatch(above::startsWith)) vote("substatement-open", step);
        if (isAccess(above) && !isAccess(text) && !text.startsWith("}")) vote("access-label", -step);
        if (!above.endsWith("{") || text.startsWith("}")) return;
        if (text.startsWith("case ")) vote("case-label", step);
        else if (head.startsWith("namespace") && !text.startsWith("namespace")) vote("innamespace", step);
        else if (head.startsWith("extern \"")) vote("inextern-lang", step);
    }

    private static boolean isAccess(String text) {
        return text.equals("public:") || text.equals("private:") || text.equals("protected:");
    }

    private void vote(String symbol, long step) {
        votes.computeIfAbsent(symbol, unused -> new TreeMap<>()).merge(step, 1, Integer::sum);
    }

    Map<String, Long> offsets() {
        Map<String, Long> offsets = new TreeMap<>();
        votes.forEach((symbol, steps) -> offsets.put(
                symbol,
                Collections.max(steps.entrySet(), Map.Entry.comparingByValue()).getKey()));
        return offsets;
    }
}
