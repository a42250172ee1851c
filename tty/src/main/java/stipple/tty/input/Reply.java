package stipple.tty.input;

/** A terminal's answer to a query. */
public sealed interface Reply {
    /** The primary device attributes. Every terminal answers this query, and in order. */
    record Attributes() implements Reply {}

    /** The secondary device attributes. */
    record Identity(int type, int version) implements Reply {
        public boolean isPutty() {
            return type == 0 && version == 136;
        }

        public boolean isGnuScreen() {
            return type == 'S';
        }

        public boolean isTmux() {
            return type == 'T';
        }

        /** The version is xterm's patch number, and reports in pixels came with 359. */
        public boolean isXterm() {
            return version >= 359 && version < 1000;
        }

        public boolean isXtermJs() {
            return type == 0 && version == 276;
        }

        /** So do xterm.js, kitty and Ghostty. */
        public boolean countsPixelsFromZero() {
            return isXtermJs() || (type == 1 && (version == 4000 || version == 10));
        }
    }

    /** The state of a private mode: 1 is set, 2 is reset, and anything else is unusable. */
    record Mode(int number, int state) implements Reply {
        public boolean isSet() {
            return state == 1;
        }

        public boolean isReset() {
            return state == 2;
        }
    }

    /** Rows and columns count from 1. */
    record CursorPosition(int row, int column) implements Reply {}

    /** The pixels in one cell. */
    record CellSize(int width, int height) implements Reply {}

    /** The pixels in all the cells. Some terminals count their padding too. */
    record TextArea(int width, int height) implements Reply {}

    record Background(boolean dark) implements Reply {}

    /** An answer or a sequence that the editor has no use for. */
    record Other() implements Reply {}
}
