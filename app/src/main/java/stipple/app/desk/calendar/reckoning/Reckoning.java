package stipple.app.desk.calendar.reckoning;

import java.util.List;
import java.util.stream.IntStream;

/** A calendar of months and years. A day's number counts from 1 January of the Gregorian year 1, which is day 1. */
public interface Reckoning {
    record Date(int month, int day, int year) {}

    long dayOf(Date date);

    /** The months of the year in their order, by number. */
    List<Integer> monthsOf(int year);

    String monthName(int month, int year);

    default Date dateOf(long day) {
        int year = (int) Math.floorDiv(day - firstDayOf(1), 366) + 1;
        while (firstDayOf(year) > day) year--;
        while (firstDayOf(year + 1) <= day) year++;
        int found = 0;
        for (int month : monthsOf(year)) if (dayOf(new Date(month, 1, year)) <= day) found = month;
        return new Date(found, (int) (day - dayOf(new Date(found, 1, year))) + 1, year);
    }

    private long firstDayOf(int year) {
        return dayOf(new Date(monthsOf(year).get(0), 1, year));
    }

    /** Empty before the calendar's first year. */
    default String describe(long day) {
        Date date = dateOf(day);
        return date.year < 1 ? "" : monthName(date.month, date.year) + " " + date.day + ", " + date.year;
    }

    static List<Integer> upTo(int last) {
        return IntStream.rangeClosed(1, last).boxed().toList();
    }
}
