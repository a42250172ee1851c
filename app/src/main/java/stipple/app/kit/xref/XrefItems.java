package stipple.app.kit.xref;

import static stipple.core.lisp.library.Features_Calls.require;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toText;

import java.util.List;
import stipple.core.buffer.Marker;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.ui.Location;
import stipple.core.ui.Locations;

/** The items that back ends return, each a summary and a location of any kind; and Stipple's own locations as such a kind. */
@Feature("xref")
public final class XrefItems {
    private final Lisp lisp;
    private final Locations locations;
    private final FileNames fileNames;

    XrefItems(Lisp lisp, Locations locations, FileNames fileNames) {
        this.lisp = lisp;
        this.locations = locations;
        this.fileNames = fileNames;
        require(lisp, lisp.intern("xref"));
    }

    /** An item for so many characters at a place, which can then be replaced. */
    public Object match(LispString summary, Location place, long length) {
        return lisp.call("xref-make-match", summary, place, length);
    }

    /** An item for a Lisp definition, whose file is not read until it is gone to. */
    public Object ofLisp(String summary, Symbol symbol, Object type, String file) {
        return lisp.call("xref--lisp-item", summary, symbol, type, file);
    }

    /** An item that has a line of a list to itself. */
    public Object plain(LispString summary, Location place) {
        return lisp.call("xref-make", summary, place);
    }

    Object length(Object item) {
        return lisp.call("xref-match-length", item);
    }

    public List<Object> of(List<Location> places) {
        return places.stream()
                .map(place -> plain(LispString.of(place.summary()), place))
                .toList();
    }

    LispString summary(Object item) {
        return toLispString(lisp.call("xref-item-summary", item));
    }

    Object location(Object item) {
        return lisp.call("xref-item-location", item);
    }

    // A long list is spared the generic functions, which would only lead back here.
    String group(Object location) {
        return location instanceof Location own ? own.file() : toText(lisp.call("xref-location-group", location));
    }

    Object line(Object location) {
        return location instanceof Location own ? (Object) own.line() : lisp.call("xref-location-line", location);
    }

    Marker marker(Object item) {
        return as(Marker.class, "markerp", lisp.call("xref-location-marker", location(item)));
    }

    /** Return the location at LINE and COLUMN of FILE. */
    @Defun("xref--file-location")
    Location fileLocation(String file, long line, @Opt long column) {
        return Location.inFile(fileNames.expand(file), line, column);
    }

    /** Return a marker at LOCATION. */
    @Defun("xref--location-marker")
    Marker markerOf(Location location) {
        return locations.markerOf(location);
    }

    /** Return the name of the file or buffer of LOCATION. */
    @Defun("xref--location-group")
    static String groupOf(Location location) {
        return location.file();
    }

    /** Return the line of LOCATION, or nil if it is of a kind that Lisp has defined. */
    @Defun("xref--location-line")
    static Object lineOf(Object location) {
        return location instanceof Location own ? (Object) own.line() : NIL;
    }
}
