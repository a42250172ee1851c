package stipple.app.braille.image;

import java.nio.charset.StandardCharsets;
import stipple.core.display.ColorTable;

/** Writes a page as SVG. */
final class SvgSheet implements Sheet {
    private final StringBuilder svg = new StringBuilder();

    private int ink = Rgb.BLACK;

    private SvgSheet() {}

    /** The scale is the number of pixels from one dot to the next. */
    static byte[] render(PageLayout page, int scale) {
        SvgSheet sheet = new SvgSheet();
        sheet.svg
                .append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")
                .append("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"" + (long) page.width() * scale
                        + "\" height=\"" + (long) page.height() * scale + "\"")
                .append(" viewBox=\"0 0 " + page.width() + " " + page.height() + "\"")
                .append(" font-family=\"monospace\" font-size=\"" + PageLayout.FONT_SIZE
                        + "\" text-anchor=\"middle\">\n")
                .append("<rect width=\"100%\" height=\"100%\" fill=\"" + ColorTable.hex(page.paper()) + "\"/>\n");
        page.drawOn(sheet);
        return sheet.svg.append("</svg>\n").toString().getBytes(StandardCharsets.UTF_8);
    }

    @Override
    public void ink(int rgb) {
        ink = rgb;
    }

    @Override
    public void disc(double centreX, double centreY) {
        svg.append("<circle" + attribute("cx", centreX) + attribute("cy", centreY)
                + attribute("r", PageLayout.DOT_RADIUS) + fill() + "/>\n");
    }

    @Override
    public void rectangle(double x, double y, double width, double height) {
        svg.append("<rect" + attribute("x", x) + attribute("y", y) + attribute("width", width)
                + attribute("height", height) + fill()
                + (Math.min(width, height) < 1 ? "" : " shape-rendering=\"crispEdges\"") + "/>\n");
    }

    @Override
    public void bend(double fromX, double fromY, double cornerX, double cornerY, double toX, double toY) {
        svg.append("<path d=\"M" + point(fromX, fromY) + " Q" + point(cornerX, cornerY) + " " + point(toX, toY)
                + "\" fill=\"none\" stroke=\"" + ColorTable.hex(ink) + "\""
                + attribute("stroke-width", PageLayout.LINE_WIDTH) + "/>\n");
    }

    @Override
    public void text(String character, double centreX, double baseline, boolean bold, boolean italic) {
        String escaped = character.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        svg.append("<text" + attribute("x", centreX) + attribute("y", baseline) + fill()
                + (bold ? " font-weight=\"bold\"" : "") + (italic ? " font-style=\"italic\"" : "") + ">" + escaped
                + "</text>\n");
    }

    private String fill() {
        return ink == Rgb.BLACK ? "" : " fill=\"" + ColorTable.hex(ink) + "\"";
    }

    private static String attribute(String name, double value) {
        return " " + name + "=\"" + number(value) + "\"";
    }

    private static String point(double x, double y) {
        return number(x) + "," + number(y);
    }

    private static String number(double value) {
        return java.math.BigDecimal.valueOf(Math.round(value * 100), 2)
                .stripTrailingZeros()
                .toPlainString();
    }
}
