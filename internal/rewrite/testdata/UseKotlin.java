import java.util.List;
import kotlin.collections.CollectionsKt;
import kotlin.sequences.SequencesKt;
import kotlin.text.Regex;
import kotlin.text.StringsKt;
import kotlin.time.Duration;

/** Drives Kotlin's library, whose windows are built by coroutines. */
public class UseKotlin {
    public static void main(String[] args) {
        List<Integer> numbers = SequencesKt.toList(SequencesKt.take(SequencesKt.generateSequence(1, n -> n * 7 % 31), 20));
        System.out.println(SequencesKt.toList(SequencesKt.windowed(CollectionsKt.asSequence(numbers), 4, 3, true)));
        System.out.println(SequencesKt.toList(SequencesKt.runningReduce(CollectionsKt.asSequence(numbers), (Integer a, Integer b) -> a + b)));
        System.out.println(CollectionsKt.shuffled(numbers, kotlin.random.RandomKt.Random(5)));
        System.out.println(new Regex("(\\w+)@(\\w+)").replace("a@b, cc@dd", "$2 at $1"));
        System.out.println(StringsKt.trimIndent("\n    one\n      two\n"));
        for (String text : new String[] {"PT1H30M0.25S", "P1Y"}) {
            try {
                System.out.println(Duration.class.getMethod("toString-impl", long.class).invoke(null,
                    Duration.Companion.getClass().getMethod("parse-UwyO8pc", String.class).invoke(Duration.Companion, text)));
            } catch (ReflectiveOperationException e) {
                System.out.println(e.getCause());
            }
        }
    }
}
