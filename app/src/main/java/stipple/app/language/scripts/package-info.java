/** Modes for the scripting languages of servers and builds: Lua, Ruby, Perl, SQL and CMake. */
@NullMarked
package stipple.app.language.scripts;

import org.jspecify.annotations.NullMarked;
