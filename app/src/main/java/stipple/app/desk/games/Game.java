package stipple.app.desk.games;

/** Something that moves on by itself, and is drawn in dots. */
interface Game {
    int width();

    int height();

    boolean hasDot(int x, int y);

    void step();

    boolean isOver();

    /** The line under the picture. */
    String status();

    /** The seconds until the next step. */
    double pause();
}
