/** Runs the user's gpg, and asks for its passphrases. */
@NullMarked
package stipple.app.kit.gpg;

import org.jspecify.annotations.NullMarked;
