package stipple.core.lisp.value;

import java.util.Iterator;
import java.util.NoSuchElementException;

/** A list's cells, for one for-each loop. They end at any atom, and a circular list is an error. */
// One object serves as both, so that a loop over a list loads one class and allocates next to nothing.
@SuppressWarnings("IterableAndIterator")
final class Cells implements Iterable<Cons>, Iterator<Cons> {
    private final ListWalk walk;
    private final boolean skipsValues;

    /** Skipping values, it gives only the cells that hold a property list's keys. */
    Cells(Object list, boolean skipsValues) {
        walk = new ListWalk(list);
        this.skipsValues = skipsValues;
    }

    @Override
    public Iterator<Cons> iterator() {
        return this;
    }

    @Override
    public boolean hasNext() {
        return walk.rest() instanceof Cons;
    }

    @Override
    public Cons next() {
        if (!(walk.rest() instanceof Cons cell)) throw new NoSuchElementException();
        walk.step(cell);
        if (skipsValues && cell.cdr instanceof Cons value) walk.step(value);
        return cell;
    }
}
