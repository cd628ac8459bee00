import dev.hoplab.Time;
import dev.hoplab.application.Application;
import dev.hoplab.application.ApplicationContext;
import dev.hoplab.application.ApplicationProvider;
import java.util.HashSet;
import java.util.Set;

/** An application that takes a node's greeting to come once, though a rebooted node greets again. */
public class Once implements ApplicationProvider {
  public String name() {
    return "once";
  }

  public Application create(ApplicationContext context) {
    Set<Integer> greeted = new HashSet<>();
    return new Application() {
      public void start() {
        if (context.address() != context.root()) {
          context.after(20 * Time.SECOND, () -> context.send(context.root(), new byte[1]));
        }
      }

      public void receive(int source, byte[] payload) {
        if (!greeted.add(source)) {
          context.violate("at-most-once", source + " has greeted twice");
        }
      }
    };
  }
}
