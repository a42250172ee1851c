package stipple.app.braille.image;

import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import stipple.app.braille.canvas.Dot;

/**
 * How a camera was held. It stores a JPEG as its sensor saw it, and notes in the Exif data how to turn it upright.
 *
 * @param transposed whether rows and columns change places
 * @param mirrorsX whether the stored columns are read from the right
 * @param mirrorsY whether the stored rows are read from the bottom
 */
record Orientation(boolean transposed, boolean mirrorsX, boolean mirrorsY) {
    /** How much of the file's start is searched. */
    static final int HEAD_BYTES = 1 << 17;

    private static final short JPEG_START = (short) 0xFFD8;
    private static final short EXIF_SEGMENT = (short) 0xFFE1;
    private static final int EXIF_NAME = 0x45786966;
    private static final int ORIENTATION_TAG = 0x112;
    private static final int ENTRY_BYTES = 12;

    static Orientation of(byte[] head) {
        int code;
        try {
            code = exifCode(ByteBuffer.wrap(head));
        } catch (IndexOutOfBoundsException noneThere) {
            code = 1;
        }
        return new Orientation(
                code >= 5 && code <= 8,
                List.of(2, 3, 7, 8).contains(code),
                List.of(3, 4, 6, 7).contains(code));
    }

    /** Where a pixel of the upright picture is in the stored one. */
    Dot stored(int x, int y, BufferedImage image) {
        int column = transposed ? y : x;
        int row = transposed ? x : y;
        return new Dot(mirrorsX ? image.getWidth() - 1 - column : column, mirrorsY ? image.getHeight() - 1 - row : row);
    }

    private static int exifCode(ByteBuffer file) {
        if (file.getShort(0) != JPEG_START) return 1;
        int segment = 2;
        while (file.getShort(segment) != EXIF_SEGMENT || file.getInt(segment + 4) != EXIF_NAME) {
            if (file.get(segment) != (byte) 0xFF) return 1;
            segment += 2 + Short.toUnsignedInt(file.getShort(segment + 2));
        }
        int tiff = segment + 10;
        file.order(file.get(tiff) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
        int directory = tiff + file.getInt(tiff + 4);
        for (int i = 0; i < file.getShort(directory); i++) {
            int entry = directory + 2 + i * ENTRY_BYTES;
            if (file.getShort(entry) == ORIENTATION_TAG) return file.getShort(entry + 8);
        }
        return 1;
    }
}
