/** Text that the editor writes into files: templates, time stamps, copyright years and #! lines. */
@NullMarked
package stipple.app.writing.templates;

import org.jspecify.annotations.NullMarked;
