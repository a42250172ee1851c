package stipple.app.braille.studio;

import static stipple.core.keymap.Keymaps_Calls.defineKey;
import static stipple.core.lisp.value.Values.cons;

import stipple.core.lisp.runtime.Lisp;

/** The Draw menu. */
final class DrawMenu {
    private static final String ITEMS = """
            (keymap "Draw"
             (pen menu-item "Pen" braille-tool-pen :button (:radio . (eq braille-tool 'pen)))
             (line menu-item "Line" braille-tool-line :button (:radio . (eq braille-tool 'line)))
             (rectangle menu-item "Rectangle" braille-tool-rectangle :button (:radio . (eq braille-tool 'rectangle)))
             (ellipse menu-item "Ellipse" braille-tool-ellipse :button (:radio . (eq braille-tool 'ellipse)))
             (fill menu-item "Flood Fill" braille-tool-fill :button (:radio . (eq braille-tool 'fill)))
             (select menu-item "Select" braille-tool-select :button (:radio . (eq braille-tool 'select)))
             (box menu-item "Box Lines" braille-tool-box :button (:radio . (eq braille-tool 'box)))
             (more menu-item "More Tools"
              (keymap "More Tools"
               (curve menu-item "Curve" braille-tool-curve :button (:radio . (eq braille-tool 'curve)))
               (polygon menu-item "Polygon" braille-tool-polygon :button (:radio . (eq braille-tool 'polygon)))
               (arrow menu-item "Arrow" braille-tool-arrow :button (:radio . (eq braille-tool 'arrow)))
               (spray menu-item "Spray" braille-tool-spray :button (:radio . (eq braille-tool 'spray)))
               (text menu-item "Text" braille-tool-text :button (:radio . (eq braille-tool 'text)))
               (eraser menu-item "Eraser" braille-tool-eraser :button (:radio . (eq braille-tool 'eraser)))
               (pick menu-item "Eyedropper" braille-tool-pick :button (:radio . (eq braille-tool 'pick)))))
             (after-tools "--")
             (filled menu-item "Filled Shapes" braille-toggle-filled :button (:toggle . braille-fill-shapes))
             (style menu-item "Color and Brush"
              (keymap "Color and Brush"
               (color menu-item "Color..." braille-set-color)
               (brush menu-item "Brush Size..." braille-set-brush-size)
               (ink menu-item "Dots, Blocks or ASCII" braille-next-ink)
               (pattern menu-item "Next Fill Pattern" braille-next-pattern)
               (mirror menu-item "Mirror" braille-next-mirror :button (:toggle . braille-mirror))
               (rounded menu-item "Rounded Corners" braille-toggle-rounded :button (:toggle . braille-rounded-corners))
               (strip menu-item "Tool Strip" braille-toggle-tool-strip :button (:toggle . braille-tool-strip))))
             (zoom menu-item "Zoom" braille-zoom-mode :button (:toggle . braille-zoom-mode))
             (cursor menu-item "Dot Cursor" braille-dot-cursor-mode :button (:toggle . braille-dot-cursor-mode))
             (after-settings "--")
             (selection menu-item "Selection"
              (keymap "Selection"
               (cut menu-item "Cut" braille-selection-kill)
               (save menu-item "Copy" braille-selection-save)
               (copy menu-item "Leave a Copy" braille-selection-copy)
               (rotate menu-item "Turn Clockwise" braille-selection-rotate)
               (scale menu-item "Scale..." braille-selection-scale)
               (horizontal menu-item "Flip Left to Right" braille-selection-flip-horizontally)
               (vertical menu-item "Flip Top to Bottom" braille-selection-flip-vertically)
               (erase menu-item "Erase" braille-selection-erase)
               (done menu-item "Let Go" braille-deselect))
              :enable braille-selection-mode)
             (animation menu-item "Animation"
              (keymap "Animation"
               (next menu-item "Next Frame" braille-next-frame)
               (previous menu-item "Previous Frame" braille-previous-frame)
               (duplicate menu-item "Duplicate Frame" braille-duplicate-frame)
               (new menu-item "New Frame" braille-new-frame)
               (delete menu-item "Delete Frame" braille-delete-frame)
               (all menu-item "Show All Frames" braille-show-all-frames)
               (onion menu-item "Onion Skin" braille-onion-skin-mode :button (:toggle . braille-onion-skin-mode))
               (play menu-item "Play" braille-play)))
             (canvas menu-item "New Canvas..." braille-create-canvas-at-point)
             (image menu-item "Insert Image..." braille-insert-image)
             (chart menu-item "Plot Region..." plot-region :enable mark-active)
             (export menu-item "Export..." braille-export)
             (quit menu-item "Stop Drawing" braille-mode))""";

    private final Lisp lisp;
    private boolean installed;

    DrawMenu(Lisp lisp) {
        this.lisp = lisp;
    }

    void install() {
        if (!installed)
            defineKey(
                    lisp, lisp.value("braille-mode-map"), lisp.read("[menu-bar draw]"), cons("Draw", lisp.read(ITEMS)));
        installed = true;
    }
}
