package stipple.core.loop;

/** The port of what is highlighted around point. It is refreshed only for a frame that the user will see. */
public interface PointHighlights {
    void refresh();
}
