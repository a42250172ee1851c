package stipple.app.desk.calendar;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stipple.core.testkit.RecordedChecks;
import stipple.core.testkit.TestEditor;

class CalendarTest {
    /** The clock stands at noon on Thursday, 27 February 2031. */
    private static final String SET_UP = """
        (defvar now 1929960000)
        (advice-add 'format-time-string :filter-args (lambda (given) (list (car given) now t)))
        (setq diary-file (expand-file-name "diary") timeclock-file "timelog" calendar-time-zone 0)
        (defun text-of (name) (with-current-buffer name (buffer-substring-no-properties 1 (point-max))))
        (defun said () (car (last (split-string (text-of "*Messages*") "\\n" t))))""";

    @TempDir
    Path folder;

    @TestFactory
    Stream<DynamicTest> recorded() throws IOException {
        return RecordedChecks.lisp(folder, "calendar");
    }

    private TestEditor editor() {
        TestEditor editor = new TestEditor(folder);
        editor.eval(SET_UP);
        return editor;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '#', quoteCharacter = '~', textBlock = """
        g h 5785 RET Tishri RET 1 RET # (calendar-cursor-to-date) # (10 3 2024)
        g C 4660 RET second TAB RET 1 RET # (calendar-cursor-to-date) # (3 22 2023)
        g m l 13.0.0.0.0 RET # (calendar-cursor-to-date) # (12 21 2012)
        g w 2021 RET 1 RET # (calendar-cursor-to-date) # (1 4 2021)
        g a 2451545 RET # (calendar-cursor-to-date) # (1 1 2000)
        g d 2000 RET may RET 5 RET C-SPC C-n M-= # (said) # Region has 8 days (inclusive)
        p o # (text-of "*Other Calendars*") # Julian:       February 14, 2031
        g D 2031 RET -7 RET h # (said) # Christmas
        x # (length (overlays-in 1 (point-max))) # 11
        S -0.1 RET 51.5 RET # (said) # Sunrise 6:50am, sunset 5:37pm at 51.5N, 0.1W
        S 0 RET 89 RET # (said) # No sunrise, no sunset at 89.0N, 0.0E (0:00 hrs
        i a a C-x o C-x ] d # (text-of "*Fancy Diary Entries*") # February 27, 2032
        C-SPC C-f i b # (buffer-string) # %%(diary-block 2 27 2031 2 28 2031)
        i w a C-x o i m b C-x o i y c C-x o i d d C-x o u m # (length (overlays-in 1 (point-max))) # 19
        """)
    void keysInTheCalendar(String keys, String form, String part) {
        String result = editor().keys("M-x calendar RET " + keys).eval(form);
        assertTrue(result.contains(part), result);
    }

    @Test
    void summerTimeAndTheOrthodoxEaster() {
        assertEquals("(\"Summer Solstice 3am (BST)\" \"Pascha (Greek Orthodox Easter)\")", editor().eval("""
            (setq calendar-daylight-savings-starts '(calendar-nth-named-day -1 0 3 year) calendar-daylight-time-zone-name "BST"
                  calendar-daylight-savings-ends '(calendar-nth-named-day -1 0 10 year)
                  calendar-holidays '((solar-equinoxes-solstices) (holiday-greek-orthodox-easter)))
            (cons (replace-regexp-in-string ":.." "" (car (calendar-check-holidays '(6 21 2025))))
                  (calendar-check-holidays '(5 5 2024)))"""));
    }

    @Test
    void theDiaryIncludesSortsAndFollowsTheStyle() throws IOException {
        Files.writeString(folder.resolve("diary"), "27/2 2pm late\n#include \"more\"\n");
        Files.writeString(folder.resolve("more"), "27 Feb 2031 9:00 early\n%%(diary-date 27 t t) all day\n");
        assertEquals("(\"all day\" \"9:00 early\" \"2pm late\")", editor().eval("""
            (calendar-set-date-style 'european)
            (setq diary-list-entries-hook '(diary-include-other-diary-files diary-sort-entries))
            (mapcar #'cadr (diary-list-entries '(2 27 2031) 1 t))"""));
    }

    @Test
    void anAppointmentIsAnnounced() throws IOException {
        Files.writeString(folder.resolve("diary"), "Thursday\n 12:09 Lunch\n 3pm Tea\n");
        assertEquals("\"Appointment in 9 min: 12:09 Lunch\"", editor().eval("(appt-activate 1) (said)"));
    }

    @Test
    void theTimeClockCounts() throws IOException {
        assertEquals("(\"6:30\" \"7:30 PM\")", editor().eval("""
            (timeclock-in nil "a\\nb") (setq now (+ now 3600)) (timeclock-change nil "c") (setq now (+ now 1800)) (timeclock-out)
            (setq now (- now 1800))
            (list (timeclock-workday-remaining-string) (timeclock-when-to-leave))"""));
        assertTrue(Files.readString(folder.resolve("timelog"))
                .startsWith("i 2031/02/27 12:00:00 a b\no 2031/02/27 13:00:00\n"));
    }

    @Test
    void entriesStayTextInPrint() throws IOException {
        Files.writeString(folder.resolve("diary"), "Feb 27 <b> & 5%\n");
        TestEditor editor = editor();
        editor.eval("(setq cal-html-directory default-directory cal-tex-diary t)");
        assertTrue(editor.keys("M-x calendar RET H m RET t m").marked().contains("<b> \\& 5\\%"));
        assertTrue(Files.readString(folder.resolve("2031-02.html")).contains("&lt;b&gt; &amp; 5%"));
    }
}
