package org.riemannstein.tables.convention;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a header's name says of one of a direction's two angles. */
enum DirectionRole {
  // The first match wins, so the words with other meanings (decimal, long axis) come last.
  COLATITUDE("colat(itude)?|zenith"),
  DIP_DIRECTION("dip(dir|direction|az|azi|azim|azimuth)|ddir"),
  STRIKE("strikes?|streichen"),
  LATITUDE(
      "(p|s|g|e|x|sg|vgp|site|pole|geo|pal|paleo|dec|ecl|gal|gps)?lat(s|dd|deg|rad|dec|n)?|.*latitud.*|evla|stla|breite(ngrad)?"),
  LONGITUDE(
      "(p|s|g|e|x|sg|vgp|site|pole|geo|pal|paleo|dec|ecl|gal|gps)?(lon|lng)(s|dd|deg|rad|dec|e)?|(p|s|g|e|x|vgp|site|pole|dec)long|long(dd|deg|rad)|.*longitud.*|evlo|stlo|länge(ngrad)?"),
  RIGHT_ASCENSION("ra(j|b|deg|rad|h|hms|hrs?|hours?|icrs|mdeg)?|(right)?ascension"),
  INCLINATION("(m|g|s|dir|mean)?incl?(deg|rad|s|g)?|in[ck]lina.*|plunges?|plg"),
  DIP("dips?|dipangle|fallen"),
  TREND("trends?|trd|az|azi|azim|azimuth?|bearing"),
  /** An azimuth beside an inclination, and a latitude beside a right ascension. */
  DECLINATION(
      "(m|g|s|dir|mean)?decl?(j|b|deg|rad|dms|s|g)?|de[ck]lina.*|de(j|b|deg|rad|icrs|mdeg)"),
  UNKNOWN("");

  /** Symbols that mean something only as a pair: the turn, and then the tilt. */
  private static final Map<String, List<DirectionRole>> SYMBOLS =
      Map.of(
          "d[gs]? i[gs]?", List.of(DECLINATION, INCLINATION),
          "(alpha|α) (delta|δ)", List.of(RIGHT_ASCENSION, DECLINATION),
          "l b|(lambda|λ) (phi|φ|beta|β)", List.of(LONGITUDE, LATITUDE));

  static final Set<DirectionRole> OF_PLANES = Set.of(STRIKE, DIP, DIP_DIRECTION, UNKNOWN);

  private final String spellings;

  DirectionRole(String spellings) {
    this.spellings = spellings;
  }

  /** Returns the roles of two columns. */
  static List<DirectionRole> of(HeaderName first, HeaderName second) {
    List<DirectionRole> roles = List.of(of(first), of(second));
    if (roles.equals(List.of(UNKNOWN, UNKNOWN))
        && !first.words().isEmpty()
        && !second.words().isEmpty()) {
      String a = first.words().get(0);
      String b = second.words().get(0);
      for (Map.Entry<String, List<DirectionRole>> pair : SYMBOLS.entrySet()) {
        if ((a + " " + b).matches(pair.getKey())) {
          return pair.getValue();
        }
        if ((b + " " + a).matches(pair.getKey())) {
          return List.of(pair.getValue().get(1), pair.getValue().get(0));
        }
      }
    }
    return roles;
  }

  static DirectionRole of(HeaderName name) {
    if (name.has("dip") && name.has("dir|direction|az|azi|azim|azimuth")) {
      return name.words().indexOf("dir") == 0 ? DIP : DIP_DIRECTION;
    }
    String joined = String.join(" ", name.words());
    DirectionRole role =
        Arrays.stream(values())
            .filter(each -> name.has(each.spellings))
            .findFirst()
            .orElse(UNKNOWN);
    if (name.has("long") && !name.has("axis") && (role == UNKNOWN || role == DECLINATION)) {
      return LONGITUDE;
    }
    if (role == UNKNOWN && joined.matches("r a( .*)?")) {
      return RIGHT_ASCENSION;
    }
    return role == UNKNOWN && joined.matches("de( .*)?") ? DECLINATION : role;
  }

  /** Returns whether the angle runs out of the plane of x1 and x2. */
  boolean isTilt() {
    return this == LATITUDE || this == INCLINATION || this == DIP;
  }

  /** Returns whether the angle runs round x3. */
  boolean isTurn() {
    return !isTilt() && this != DECLINATION && this != UNKNOWN;
  }
}
