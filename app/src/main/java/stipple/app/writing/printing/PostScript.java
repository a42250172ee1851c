package stipple.app.writing.printing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import stipple.core.display.ColorTable;
import stipple.core.display.Style;
import stipple.core.text.CharWidth;

/** Lays text out on PostScript pages, in Courier. Braille is drawn as dots. */
final class PostScript {
    private static final int MARGIN = 42;
    private static final int BRAILLE = 0x2800;
    private static final String PROLOGUE = """
            /latin { findfont dup length dict copy dup /FID undef dup /Encoding ISOLatin1Encoding 256 array copy
              dup 39 /quotesingle put dup 45 /hyphen put dup 96 /grave put put definefont pop } def
            /F0 /Courier latin /F1 /Courier-Bold latin /F2 /Courier-Oblique latin /F3 /Courier-BoldOblique latin
            /font { findfont size scalefont setfont } def
            /text { moveto show } def
            /bar { rectfill } def
            /dot { newpath size 0.11 mul 0 360 arc fill } def
            /box { gsave 0.3 setlinewidth size 0.4 mul size 0.6 mul rectstroke grestore } def
            """;

    /** The sizes are in points. */
    record Paper(int width, int height, double fontSize, boolean headings) {}

    private final Paper paper;
    private final List<StringBuilder> pages = new ArrayList<>();
    private String title = "";
    private int firstPage;
    private int row;
    private int column;
    private boolean pageIsOpen;

    PostScript(Paper paper) {
        this.paper = paper;
    }

    static String untabified(String line, int tab) {
        StringBuilder wide = new StringBuilder();
        int column = 0;
        for (int c : line.codePoints().toArray()) {
            int width = c == '\t' ? Math.max(1, tab) - column % Math.max(1, tab) : CharWidth.of(c);
            wide.append(c == '\t' ? " ".repeat(width) : Character.toString(c));
            column += width;
        }
        return wide.toString();
    }

    void begin(String name) {
        title = name;
        firstPage = pages.size();
        pageIsOpen = false;
        column = 0;
    }

    private double cell() {
        return 0.6 * paper.fontSize;
    }

    private double leading() {
        return 1.2 * paper.fontSize;
    }

    private StringBuilder page() {
        if (!pageIsOpen || (row + 1) * leading() > paper.height - 2 * MARGIN) {
            pages.add(new StringBuilder());
            pageIsOpen = true;
            row = 0;
            if (paper.headings) {
                String heading = title + "   " + (pages.size() - firstPage);
                pages.get(pages.size() - 1)
                        .append("0 setgray /F1 font (%s) %d %d text\n"
                                .formatted(quoted(heading), MARGIN, paper.height - MARGIN + 12));
            }
        }
        return pages.get(pages.size() - 1);
    }

    /** Long lines are folded, and a form feed starts a page. */
    void write(String text, long style, int tab) {
        StringBuilder run = new StringBuilder();
        int columns = Math.max(2, (int) ((paper.width - 2 * MARGIN) / cell()));
        for (int c : text.codePoints().toArray()) {
            if (c == '\n' || c == '\f' || column + run.length() >= columns) {
                flush(run, style);
                page();
                row++;
                column = 0;
                pageIsOpen = c != '\f';
                if (c == '\n' || c == '\f') continue;
            }
            if (c == '\t') run.append(" ".repeat(tab - (column + run.length()) % tab));
            else if (c < ' ') run.append('^').append((char) (c + '@'));
            else if (c < 0x7F || (c >= 0xA0 && c <= 0xFF)) run.append((char) c);
            else if (likeness(c) > 0) run.append(likeness(c));
            else {
                flush(run, style);
                drawSign(c, style);
            }
        }
        flush(run, style);
    }

    private static char likeness(int c) {
        int index = "‘’“”–—─│┌┐└┘├┤┬┴┼".indexOf(c);
        return index < 0 ? 0 : "''\"\"---|+++++++++".charAt(index);
    }

    private double baseline() {
        return paper.height - MARGIN - (row + 1) * leading();
    }

    private void prepare(StringBuilder page, long style, int width) {
        double x = MARGIN + column * cell();
        if (Style.background(style) != Style.DEFAULT_COLOR)
            page.append(colour(Style.background(style)))
                    .append("%.2f %.2f %.2f %.2f bar\n"
                            .formatted(x, baseline() - 0.25 * leading(), width * cell(), leading()));
        page.append(Style.foreground(style) == Style.DEFAULT_COLOR ? "0 setgray " : colour(Style.foreground(style)));
        if ((Style.attributes(style) & Style.UNDERLINE) != 0)
            page.append("%.2f %.2f %.2f 0.4 bar\n".formatted(x, baseline() - 1.2, width * cell()));
    }

    private static String colour(int colour) {
        int rgb = ColorTable.toRgb(colour);
        return "%.2f %.2f %.2f setrgbcolor "
                .formatted((rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0);
    }

    private void flush(StringBuilder run, long style) {
        if (run.isEmpty()) return;
        StringBuilder page = page();
        prepare(page, style, run.length());
        int font = ((Style.attributes(style) & Style.BOLD) != 0 ? 1 : 0)
                + ((Style.attributes(style) & Style.ITALIC) != 0 ? 2 : 0);
        page.append("/F%d font (%s) %.2f %.2f text\n"
                .formatted(font, quoted(run.toString()), MARGIN + column * cell(), baseline()));
        column += run.length();
        run.setLength(0);
    }

    /** A character that Courier lacks is an empty box. */
    private void drawSign(int c, long style) {
        StringBuilder page = page();
        int width = CharWidth.of(c);
        prepare(page, style, width);
        double x = MARGIN + column * cell();
        if (c >> 8 == BRAILLE >> 8) {
            for (int bit = 0; bit < 8; bit++)
                if ((c >> bit & 1) != 0)
                    page.append("%.2f %.2f dot\n"
                            .formatted(
                                    x
                                            + cell()
                                                    * (bit < 6
                                                            ? 0.25 + 0.5 * Math.floorDiv(bit, 3)
                                                            : 0.25 + 0.5 * (bit - 6)),
                                    baseline() + leading() * (0.625 - 0.25 * (bit < 6 ? bit % 3 : 3))));
        } else if (width > 0) page.append("%.2f %.2f box\n".formatted(x + 0.15 * cell(), baseline()));
        column += width;
    }

    private static String quoted(String text) {
        return text.chars()
                .mapToObj(c -> c > 0xFF
                        ? "?"
                        : c < ' ' || c > '~' || "()\\%".indexOf(c) >= 0 ? "\\%03o".formatted(c) : Character.toString(c))
                .collect(Collectors.joining());
    }

    @Override
    public String toString() {
        StringBuilder out = new StringBuilder("%!PS-Adobe-3.0\n%%Pages: " + pages.size() + "\n%%EndComments\n/size "
                + paper.fontSize + " def\n" + PROLOGUE);
        out.append("%%EndProlog\n<< /PageSize [" + paper.width + " " + paper.height + "] >> setpagedevice\n");
        for (int i = 1; i <= pages.size(); i++)
            out.append("%%Page: " + i + " " + i + "\n").append(pages.get(i - 1)).append("showpage\n");
        return out.append("%%EOF\n").toString();
    }
}
