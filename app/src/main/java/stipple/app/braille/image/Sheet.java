package stipple.app.braille.image;

/** Receives what is on a page, in units of the distance between dots. */
interface Sheet {
    /** Chooses the colour, as 0xRRGGBB, of what follows. */
    void ink(int rgb);

    void disc(double centreX, double centreY);

    void rectangle(double x, double y, double width, double height);

    /** A line that leaves the first point toward the corner, and curves round to the last. */
    void bend(double fromX, double fromY, double cornerX, double cornerY, double toX, double toY);

    void text(String character, double centreX, double baseline, boolean bold, boolean italic);
}
