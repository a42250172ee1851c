/** The command line: chooses how to run, carries out its actions and gives the exit status. */
@NullMarked
package stipple.app.launch.cli;

import org.jspecify.annotations.NullMarked;
