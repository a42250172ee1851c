package stipple.app.braille.studio;

/** The Draw menu. */
final class DrawMenu {
    static final String ITEMS = """
            ("Draw"
             ["Pen" braille-tool-pen :style radio :selected (eq braille-tool 'pen)]
             ["Line" braille-tool-line :style radio :selected (eq braille-tool 'line)]
             ["Rectangle" braille-tool-rectangle :style radio :selected (eq braille-tool 'rectangle)]
             ["Ellipse" braille-tool-ellipse :style radio :selected (eq braille-tool 'ellipse)]
             ["Flood Fill" braille-tool-fill :style radio :selected (eq braille-tool 'fill)]
             ["Select" braille-tool-select :style radio :selected (eq braille-tool 'select)]
             ["Box Lines" braille-tool-box :style radio :selected (eq braille-tool 'box)]
             ("More Tools"
              ["Curve" braille-tool-curve :style radio :selected (eq braille-tool 'curve)]
              ["Polygon" braille-tool-polygon :style radio :selected (eq braille-tool 'polygon)]
              ["Arrow" braille-tool-arrow :style radio :selected (eq braille-tool 'arrow)]
              ["Spray" braille-tool-spray :style radio :selected (eq braille-tool 'spray)]
              ["Text" braille-tool-text :style radio :selected (eq braille-tool 'text)]
              ["Eraser" braille-tool-eraser :style radio :selected (eq braille-tool 'eraser)]
              ["Eyedropper" braille-tool-pick :style radio :selected (eq braille-tool 'pick)])
             "--"
             ["Filled Shapes" braille-toggle-filled :style toggle :selected braille-fill-shapes]
             ("Color and Brush"
              ["Color..." braille-set-color]
              ["Brush Size..." braille-set-brush-size]
              ["Dots, Blocks or ASCII" braille-next-ink]
              ["Next Fill Pattern" braille-next-pattern]
              ["Mirror" braille-next-mirror :style toggle :selected braille-mirror]
              ["Rounded Corners" braille-toggle-rounded :style toggle :selected braille-rounded-corners]
              ["Tool Strip" braille-toggle-tool-strip :style toggle :selected braille-tool-strip])
             ["Zoom" braille-zoom-mode :style toggle :selected braille-zoom-mode]
             ["Dot Cursor" braille-dot-cursor-mode :style toggle :selected braille-dot-cursor-mode]
             "--"
             ("Selection" :active braille-selection-mode
              ["Cut" braille-selection-kill]
              ["Copy" braille-selection-save]
              ["Leave a Copy" braille-selection-copy]
              ["Turn Clockwise" braille-selection-rotate]
              ["Scale..." braille-selection-scale]
              ["Flip Left to Right" braille-selection-flip-horizontally]
              ["Flip Top to Bottom" braille-selection-flip-vertically]
              ["Erase" braille-selection-erase]
              ["Let Go" braille-deselect])
             ("Animation"
              ["Next Frame" braille-next-frame]
              ["Previous Frame" braille-previous-frame]
              ["Duplicate Frame" braille-duplicate-frame]
              ["New Frame" braille-new-frame]
              ["Delete Frame" braille-delete-frame]
              ["Show All Frames" braille-show-all-frames]
              ["Onion Skin" braille-onion-skin-mode :style toggle :selected braille-onion-skin-mode]
              ["Play" braille-play])
             ["New Canvas..." braille-create-canvas-at-point]
             ["Insert Image..." braille-insert-image]
             ["Plot Region..." plot-region :active mark-active]
             ["Export..." braille-export]
             ["Stop Drawing" braille-mode])""";

    private DrawMenu() {}
}
