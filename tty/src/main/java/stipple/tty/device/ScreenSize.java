package stipple.tty.device;

/** The size of a terminal's window. The pixels are 0 where the terminal does not tell them. */
public record ScreenSize(int columns, int rows, int pixelWidth, int pixelHeight) {}
