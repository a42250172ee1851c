package stipple.core.buffer;

/** What shows a buffer: a window, as the layers below the windows know it. */
public interface BufferView {
    Buffer buffer();
}
