package qtide.planning.centre;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import qtide.planning.internal.settings.Blame;
import qtide.planning.internal.settings.Setting;
import qtide.profiles.InputException;
import qtide.profiles.Piecewise;
import qtide.profiles.Profile;
import qtide.profiles.ReadOptions;
import qtide.profiles.TimeAxis;
import qtide.profiles.internal.messages.SettingNames;
import qtide.ratefunctions.internal.toml.Section;
import qtide.ratefunctions.queue.CallQueue;
import qtide.ratefunctions.queue.Centre;
import qtide.ratefunctions.queue.ClosedTime;
import qtide.ratefunctions.queue.Redials;
import qtide.ratefunctions.queue.ServiceLevelRule;
import qtide.ratefunctions.queue.ShiftEnd;
import qtide.ratefunctions.times.TimeLaw;

/** Makes a centre from its settings and a profile's columns. */
record CentreMaker(Values values) {
  private record Times(TimeLaw shape, Piecewise mean) {}

  ReadOptions overriding(ReadOptions options) {
    ReadOptions rest = options;
    for (CentreKey key :
        List.of(
            CentreKey.AHT,
            CentreKey.PATIENCE,
            CentreKey.AGENTS,
            CentreKey.CONCURRENCY,
            CentreKey.VOLUME_CV)) {
      rest = givesMean(values.given().get(key)) ? rest.ignoring(key.label()) : rest;
    }
    return rest;
  }

  private static boolean givesMean(@Nullable Setting law) {
    return law != null
        && (law.text().contains("mean")
            || law.text().equalsIgnoreCase("none")
            || !Character.isLetter((law.text() + "0").charAt(0)));
  }

  Piecewise agents(Profile profile) {
    Setting agents = values.get(CentreKey.AGENTS);
    if (agents != null && !values.comesFrom(profile, CentreKey.AGENTS)) {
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
    values.check(profile.axis());
    values.refuse(
        "only a steady state takes this; limit a day's callers with " + CentreKey.LINES.setting(),
        CentreKey.WAITING_ROOM);
    Centre.Builder centre = rules(Centre.builder(queue(profile, agents)), profile.axis());
    set(CentreKey.ARRIVAL_SCV, Setting::count, centre::arrivalScv);
    if (values.comesFrom(profile, CentreKey.VOLUME_CV)) {
      centre.volumeCv(profile.column(Profile.VOLUME_CV));
    }
    if (values.comesFrom(profile, CentreKey.CONCURRENCY)) {
      centre.concurrency(profile.column(Profile.CONCURRENCY));
    }
    return centre.build();
  }

  /** Adds all that the settings say beyond the queue itself. */
  Centre.Builder rules(Centre.Builder centre, TimeAxis axis) {
    Section file = values.file();
    if (file != null && values.hasSkills()) {
      throw file.error(
          "groups",
          "this centre has skills, and [[groups]] are what only forecast, staff, schedule and"
              + " backtest take");
    }
    set(CentreKey.VOLUME_CV, Setting::share, centre::volumeCv);
    set(CentreKey.CONCURRENCY, value -> Piecewise.constant(value.count()), centre::concurrency);
    set(CentreKey.AVAILABILITY, Setting::share, centre::availability);
    set(CentreKey.SHIFT_END, value -> value.choice(ShiftEnd.values()), centre::shiftEnd);
    set(CentreKey.CLOSED, value -> value.choice(ClosedTime.values()), centre::closed);
    set(CentreKey.LINES, Setting::whole, centre::lines);
    set(CentreKey.BALK, Setting::share, centre::balk);
    set(
        CentreKey.SERVICE_LEVEL_RULE,
        value -> value.choice(ServiceLevelRule.values()),
        centre::serviceLevelRule);
    set(CentreKey.SHORT_ABANDON, value -> value.duration(axis), centre::shortAbandon);
    return centre;
  }

  private <T> void set(
      CentreKey key, Function<Setting, T> read, Function<T, Centre.Builder> setter) {
    Setting setting = values.get(key);
    if (setting != null) {
      T value = read.apply(setting);
      Blame.on(setting.place(), () -> setter.apply(value));
    }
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
    // A column overrides the file's mean, and keeps the shape of the file's law.
    boolean fromColumn = !parsed.hasMean() || values.comesFrom(profile, key);
    return new Times(
        fromColumn && parsed.law().isNever() ? TimeLaw.exponential(1) : parsed.law(),
        fromColumn ? profile.column(column) : Piecewise.constant(parsed.law().mean()));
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
