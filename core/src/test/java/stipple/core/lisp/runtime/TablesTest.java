package stipple.core.lisp.runtime;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import stipple.core.lisp.value.CharTable;
import stipple.core.lisp.value.HashTable;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Weakness;

class TablesTest {
    @Test
    void aHashTableAgreesWithAMap() {
        Random random = new Random(3);
        HashTable table = new HashTable(HashTable.Test.EQUAL, 1, Weakness.NIL, HashTable.Growth.USUAL);
        Map<Integer, Object> model = new HashMap<>();
        for (long i = 0; i < 20_000; i++) {
            int key = random.nextInt(500);
            assertEquals(model.getOrDefault(key, NIL), table.get(list(key, "x"), NIL));
            if (random.nextInt(3) == 0) {
                table.remove(list(key, "x"));
                model.remove(key);
            } else {
                table.put(list(key, "x"), i);
                model.put(key, i);
            }
        }
        assertEquals(2 * model.size(), table.entries().size());
    }

    @Test
    void aCharTableAgreesWithAnArray() {
        Random random = new Random(4);
        CharTable table = new CharTable(NIL, NIL, 0);
        Object[] model = new Object[400];
        Arrays.fill(model, NIL);
        for (long i = 0; i < 300; i++) {
            int from = random.nextInt(350);
            int to = from + random.nextInt(40);
            table.setRange(from, to, i);
            Arrays.fill(model, from, to + 1, i);
            for (int c = 0; c < model.length; c++) assertEquals(model[c], table.get(c));
        }
    }

    @Test
    void aCharTableCountsItsParentsChanges() {
        CharTable parent = new CharTable(NIL, NIL, 0);
        CharTable child = new CharTable(NIL, NIL, 0);
        child.setParent(parent);
        int before = child.changes();
        parent.set('a', T);
        assertEquals(T, child.get('a'));
        assertTrue(child.changes() > before);
        assertThrows(LispError.class, () -> parent.setParent(child));
    }
}
