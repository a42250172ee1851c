package stipple.app.braille.image;

import java.awt.image.BufferedImage;
import stipple.app.braille.canvas.Dot;

/** An image, upright and scaled to one sample for each dot. */
final class Samples {
    final int width;
    final int height;
    /** Row by row, as 0xAARRGGBB. */
    final int[] colors;

    Samples(BufferedImage image, Orientation turn, int width, int height) {
        this.width = width;
        this.height = height;
        colors = new int[width * height];
        int across = turn.transposed() ? image.getHeight() : image.getWidth();
        int down = turn.transposed() ? image.getWidth() : image.getHeight();
        for (int y = 0; y < height; y++) {
            int top = (int) ((long) y * down / height);
            int rows = Math.max(1, (int) ((y + 1L) * down / height) - top);
            for (int x = 0; x < width; x++) {
                int left = (int) ((long) x * across / width);
                int columns = Math.max(1, (int) ((x + 1L) * across / width) - left);
                Mean mean = new Mean();
                for (int row = top; row < top + rows; row++)
                    for (int column = left; column < left + columns; column++) {
                        int pixel = pixelAt(image, turn.stored(column, row, image));
                        mean.add(pixel, pixel >>> 24);
                    }
                colors[y * width + x] = (int) Math.round(mean.weight / (rows * columns)) << 24 | mean.rgb();
            }
        }
    }

    /** A weighted mean of colours. */
    static final class Mean {
        private double red;
        private double green;
        private double blue;
        private double weight;

        void add(int rgb, double share) {
            red += share * (rgb >> 16 & 0xFF);
            green += share * (rgb >> 8 & 0xFF);
            blue += share * (rgb & 0xFF);
            weight += share;
        }

        int rgb() {
            if (weight == 0) return Rgb.BLACK;
            return (int) (Math.round(red / weight) << 16 | Math.round(green / weight) << 8 | Math.round(blue / weight));
        }
    }

    float opacity(int index) {
        return (colors[index] >>> 24) / 255f;
    }

    private static int pixelAt(BufferedImage image, Dot at) {
        int pixel = image.getRGB(at.x(), at.y());
        if (image.getColorModel().getNumColorComponents() != 1) return pixel;
        // Java takes the samples of a grey picture to be linear, and would lighten them.
        long most = (1L << image.getColorModel().getComponentSize(0)) - 1;
        return (pixel & 0xFF000000) | (int) (255L * image.getRaster().getSample(at.x(), at.y(), 0) / most) * 0x010101;
    }
}
