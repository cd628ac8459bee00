package dev.hoplab.internal.scenario;

import dev.hoplab.Setting;
import dev.hoplab.Time;
import java.util.List;
import java.util.Optional;

/** Whether a result has a {@link dev.hoplab.emulation.Survey}, and what is in it. */
public final class SurveySettings {
  public static final Setting<Optional<Long>> FROM =
      Setting.of(
          "survey.from",
          "never",
          "add up by node the routes at the end, and the packets from this time on",
          text -> text.equals("never") ? Optional.empty() : Optional.of(Time.parse(text)));
  public static final Setting<Boolean> LINKS =
      Setting.flag("survey.links", false, "with survey.from, also add up the routes by link");
  static final List<Setting<?>> ALL = List.of(FROM, LINKS);

  private SurveySettings() {}
}
