/**
 * A centre with several kinds of call, and groups of agents who take some of them. {@link
 * qtide.ratefunctions.skills.SkillCentre} says what is true of it, and finds its independent parts.
 */
@NullMarked
package qtide.ratefunctions.skills;

import org.jspecify.annotations.NullMarked;
