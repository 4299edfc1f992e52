package qtide.planning.centre;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import qtide.planning.internal.settings.Blame;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.ReadOptions;
import qtide.profiles.TimeAxis;
import qtide.profiles.internal.messages.SettingNames;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.times.TimeLaw;

/** Makes a centre from its settings and a profile's columns. */
record CentreMaker(Values values) {
  private record Times(TimeLaw shape, Piecewise mean) {}

  ReadOptions overriding(ReadOptions options) {
    ReadOptions rest = options;
    rest = givesMean(values.get(CentreKey.AHT)) ? rest.ignoring(Profile.AHT) : rest;
    rest = givesMean(values.get(CentreKey.PATIENCE)) ? rest.ignoring(Profile.PATIENCE) : rest;
    return values.get(CentreKey.AGENTS) != null ? rest.ignoring(Profile.AGENTS) : rest;
  }

  private static boolean givesMean(@Nullable Setting law) {
    return law != null
        && (law.text().contains("mean")
            || law.text().equalsIgnoreCase("none")
            || !Character.isLetter((law.text() + "0").charAt(0)));
  }

  Piecewise agents(Profile profile) {
    Setting agents = values.get(CentreKey.AGENTS);
    if (agents != null) {
      return Piecewise.constant(agents.count());
    }
    if (!profile.has(Profile.AGENTS)) {
      throw new InputException(
          values.profileName()
              + " has no column agents: add one, give "
              + CentreKey.AGENTS.setting()
              + " N or "
              + SettingNames.setting("staffing")
              + " FILE, or find them with qtide staff"
              + values.unread());
    }
    return profile.column(Profile.AGENTS);
  }

  Centre centre(Profile profile, Piecewise agents) {
    return Centre.builder(queue(profile, agents))
        .volumeCv(values.getOr(CentreKey.VOLUME_CV, "0").share())
        .build();
  }

  private CallQueue queue(Profile profile, Piecewise agents) {
    Setting aht = values.get(CentreKey.AHT);
    if (aht == null && !profile.has(Profile.AHT)) {
      throw new InputException(
          values.profileName()
              + " has no handle time: add a column aht, or give one such as "
              + CentreKey.AHT.setting()
              + (profile.axis().isClock() ? " 230s" : " 1")
              + values.unread());
    }
    Times handle = times(CentreKey.AHT, profile);
    if (aht != null && handle.shape.isNever()) {
      throw new InputException(aht.place() + ": a handle time cannot be none");
    }
    Times patience = times(CentreKey.PATIENCE, profile);
    Piecewise arrivals =
        isLinear(values.getOr(CentreKey.INTERPOLATE, "constant"))
            ? profile.linearArrivalRate()
            : profile.arrivalRate();
    return new CallQueue(
        arrivals,
        agents,
        handle.mean,
        handle.shape,
        patience.mean,
        patience.shape,
        redials(profile.axis()));
  }

  static boolean isLinear(Setting interpolate) {
    return switch (interpolate.text().toLowerCase(Locale.ROOT)) {
      case "linear" -> true;
      case "constant", "step", "none" -> false;
      default -> throw interpolate.refusal("is not constant or linear");
    };
  }

  private Times times(CentreKey key, Profile profile) {
    Setting law = values.get(key);
    String column = key.label();
    if (law == null) {
      Piecewise mean =
          profile.has(column)
              ? profile.column(column)
              : Piecewise.constant(Double.POSITIVE_INFINITY);
      return new Times(TimeLaw.exponential(1), mean);
    }
    TimeLaw.Parsed parsed =
        Blame.on(law.place(), () -> TimeLaw.parseShape(law.text(), profile.axis()));
    if (!parsed.hasMean() && !profile.has(column)) {
      throw law.refusal("needs a mean, because the profile has no column " + column);
    }
    return new Times(
        parsed.law(),
        parsed.hasMean() ? Piecewise.constant(parsed.law().mean()) : profile.column(column));
  }

  Redials redials(TimeAxis axis) {
    Setting probability = values.get(CentreKey.REDIAL_PROBABILITY);
    Setting time = values.get(CentreKey.REDIAL_TIME);
    if (probability == null) {
      if (time != null) {
        throw new InputException(time.place() + " needs " + CentreKey.REDIAL_PROBABILITY.setting());
      }
      return Redials.NONE;
    }
    double share = probability.share();
    if (time == null) {
      if (share > 0) {
        throw new InputException(
            probability.place()
                + " needs "
                + CentreKey.REDIAL_TIME.setting()
                + ", the mean time until a redial");
      }
      return Redials.NONE;
    }
    double mean = time.duration(axis);
    return Blame.on(time.place(), () -> new Redials(share, mean));
  }
}
