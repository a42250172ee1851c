package stipple.app.kit.html;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.Texts;
import stipple.core.text.CharWidth;

/** Fills words into lines of a given width. A word that is too long sticks out. */
final class Flow {
    record Span(String text, Look look) {}

    private final int width;
    private final List<List<Span>> lines = new ArrayList<>();
    private final List<Span> word = new ArrayList<>();
    private List<Span> line = new ArrayList<>();
    private int column;
    private @Nullable Look space;
    private boolean blankDue;
    private String margin = "";
    private String bullet = "";
    private int longestWord;

    Flow(int width) {
        this.width = width;
    }

    static int widthOf(List<Span> spans) {
        return spans.stream().mapToInt(span -> CharWidth.of(span.text())).sum();
    }

    int room() {
        return Math.max(1, width - margin.length());
    }

    int longestWord() {
        return longestWord;
    }

    /** Lines may break at white space, and after a wide character. */
    void text(String text, Look look) {
        StringBuilder piece = new StringBuilder();
        for (int c : text.codePoints().toArray()) {
            boolean blank = Texts.isOneOf(c, " \t\n\r\f");
            if (!blank && HtmlText.isShowable(c)) piece.appendCodePoint(c == 0xA0 ? ' ' : c);
            if (!blank && CharWidth.of(c) < 2) continue;
            if (!piece.isEmpty()) unbroken(piece.toString(), look);
            piece.setLength(0);
            endWord();
            if (blank && space == null) space = look;
        }
        if (!piece.isEmpty()) unbroken(piece.toString(), look);
    }

    void preformatted(String text, Look look) {
        String[] rows = HtmlText.cleanLines(text).split("\n", -1);
        for (int i = 0; i < rows.length; i++) {
            if (i > 0) lineBreak();
            int at = widthOf(word);
            String[] parts = rows[i].split("\t", -1);
            StringBuilder row = new StringBuilder();
            for (int k = 0; k < parts.length; k++) {
                int gap = k == 0 ? 0 : 8 - at % 8;
                row.append(" ".repeat(gap)).append(parts[k]);
                at += gap + CharWidth.of(parts[k]);
            }
            if (!row.isEmpty()) unbroken(row.toString(), look);
        }
    }

    void unbroken(String text, Look look) {
        word.add(new Span(text, look));
    }

    void row(List<Span> spans) {
        word.addAll(spans);
        endLine();
    }

    private void endWord() {
        int size = widthOf(word);
        if (size == 0) return;
        longestWord = Math.max(longestWord, margin.length() + size);
        if (column > 0 && column + (space == null ? 0 : 1) + size > width) finishLine();
        if (column == 0) startLine();
        else if (space != null) {
            line.add(new Span(" ", space));
            column++;
        }
        line.addAll(word);
        column += size;
        word.clear();
        space = null;
    }

    private void startLine() {
        if (blankDue && !lines.isEmpty() && !lines.get(lines.size() - 1).isEmpty()) lines.add(List.of());
        String start = margin.substring(0, Math.max(0, margin.length() - bullet.length())) + bullet;
        line.add(new Span(start, Look.PLAIN));
        column = start.length();
        blankDue = false;
        bullet = "";
    }

    private void finishLine() {
        lines.add(line);
        line = new ArrayList<>();
        column = 0;
    }

    void lineBreak() {
        endWord();
        if (column > 0 || !lines.isEmpty()) finishLine();
    }

    void endLine() {
        endWord();
        if (column > 0) finishLine();
    }

    void endParagraph() {
        endLine();
        blankDue = true;
    }

    /** The contents go further in, after the mark on their first line, while half the width is left. */
    void indented(String indent, String mark, Runnable contents) {
        endLine();
        String outer = margin;
        if (margin.length() < width / 2) margin += indent;
        if (!mark.isEmpty()) bullet = mark;
        contents.run();
        endLine();
        if (!mark.isEmpty()) bullet = "";
        margin = outer;
    }

    List<List<Span>> finish() {
        endLine();
        while (!lines.isEmpty() && lines.get(lines.size() - 1).isEmpty()) lines.remove(lines.size() - 1);
        // Anchors that no text follows.
        if (!lines.isEmpty()) lines.get(lines.size() - 1).addAll(word);
        return lines;
    }
}
