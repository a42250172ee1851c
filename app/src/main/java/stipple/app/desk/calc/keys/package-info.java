/** The keys of Calc's stack, as tables from which its commands, keymap, menus and help are made. */
@NullMarked
package stipple.app.desk.calc.keys;

import org.jspecify.annotations.NullMarked;
