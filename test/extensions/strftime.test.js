import { expect, test } from "vitest";
import { strftime } from "../../src/runtime/operators/strftime.js";
import { OffsetDate, PlainDate } from "../../src/runtime/values/values.js";

// The results are those of Python 3.11 on glibc.
test.each([
  ["2024-03-05T07:08:09.123+00:00", "%a %A %b %B %h %c", "Tue Tuesday Mar March Mar Tue Mar  5 07:08:09 2024"],
  [
    "2024-03-05T07:08:09.123+00:00",
    "%C %d %D %e %f %F %g %G %H %I %j %k %l %m %M",
    "20 05 03/05/24  5 123000 2024-03-05 24 2024 07 07 065  7  7 03 08",
  ],
  [
    "2024-03-05T07:08:09.123+00:00",
    "%p %P %r %R %s %S %T %u %U %V %w %W %x %X %y %Y %z %Z %%",
    "AM am 07:08:09 AM 07:08 1709622489 09 07:08:09 2 09 10 2 10 03/05/24 07:08:09 24 2024 +0000 UTC %",
  ],
  [
    "2024-03-05T07:08:09.123+00:00",
    "%-d %-j %_m %0e %^a %#b %#p %^c %10A %010A %5d %-5d %12F %Ey %Od %Q %",
    "5 65  3 05 TUE MAR am TUE MAR  5 07:08:09 2024    Tuesday 000Tuesday 00005     5   2024-03-05 24 05 %Q %",
  ],
  ["2021-01-03T00:00:00+00:00", "%a %A %b %B %h %c", "Sun Sunday Jan January Jan Sun Jan  3 00:00:00 2021"],
  [
    "2021-01-03T00:00:00+00:00",
    "%C %d %D %e %f %F %g %G %H %I %j %k %l %m %M",
    "20 03 01/03/21  3 000000 2021-01-03 20 2020 00 12 003  0 12 01 00",
  ],
  [
    "2021-01-03T00:00:00+00:00",
    "%p %P %r %R %s %S %T %u %U %V %w %W %x %X %y %Y %z %Z %%",
    "AM am 12:00:00 AM 00:00 1609632000 00 00:00:00 7 01 53 0 00 01/03/21 00:00:00 21 2021 +0000 UTC %",
  ],
  [
    "2021-01-03T00:00:00+00:00",
    "%-d %-j %_m %0e %^a %#b %#p %^c %10A %010A %5d %-5d %12F %Ey %Od %Q %",
    "3 3  1 03 SUN JAN am SUN JAN  3 00:00:00 2021     Sunday 0000Sunday 00003     3   2021-01-03 21 03 %Q %",
  ],
  ["2024-12-30T12:59:59+00:00", "%a %A %b %B %h %c", "Mon Monday Dec December Dec Mon Dec 30 12:59:59 2024"],
  [
    "2024-12-30T12:59:59+00:00",
    "%C %d %D %e %f %F %g %G %H %I %j %k %l %m %M",
    "20 30 12/30/24 30 000000 2024-12-30 25 2025 12 12 365 12 12 12 59",
  ],
  [
    "2024-12-30T12:59:59+00:00",
    "%p %P %r %R %s %S %T %u %U %V %w %W %x %X %y %Y %z %Z %%",
    "PM pm 12:59:59 PM 12:59 1735563599 59 12:59:59 1 52 01 1 53 12/30/24 12:59:59 24 2024 +0000 UTC %",
  ],
  [
    "2024-12-30T12:59:59+00:00",
    "%-d %-j %_m %0e %^a %#b %#p %^c %10A %010A %5d %-5d %12F %Ey %Od %Q %",
    "30 365 12 30 MON DEC pm MON DEC 30 12:59:59 2024     Monday 0000Monday 00030    30   2024-12-30 24 30 %Q %",
  ],
  ["1969-12-31T23:59:59+00:00", "%a %A %b %B %h %c", "Wed Wednesday Dec December Dec Wed Dec 31 23:59:59 1969"],
  [
    "1969-12-31T23:59:59+00:00",
    "%C %d %D %e %f %F %g %G %H %I %j %k %l %m %M",
    "19 31 12/31/69 31 000000 1969-12-31 70 1970 23 11 365 23 11 12 59",
  ],
  [
    "1969-12-31T23:59:59+00:00",
    "%p %P %r %R %s %S %T %u %U %V %w %W %x %X %y %Y %z %Z %%",
    "PM pm 11:59:59 PM 23:59 -1 59 23:59:59 3 52 01 3 52 12/31/69 23:59:59 69 1969 +0000 UTC %",
  ],
  [
    "1969-12-31T23:59:59+00:00",
    "%-d %-j %_m %0e %^a %#b %#p %^c %10A %010A %5d %-5d %12F %Ey %Od %Q %",
    "31 365 12 31 WED DEC pm WED DEC 31 23:59:59 1969  Wednesday 0Wednesday 00031    31   1969-12-31 69 31 %Q %",
  ],
])("%s, %s", (time, format, text) => expect(strftime(new Date(time), format)).toBe(text));

test("a date shows in its own offset, and a day in none", () => {
  expect(strftime(new OffsetDate(0, 330), "%R %z %Z")).toBe("05:30 +0530 UTC+05:30");
  expect(strftime(new PlainDate(0), "%F[%z%Z]", "America/Lima")).toBe("1970-01-01[]");
});

test("a named zone follows its clock changes", () => {
  const show = (time) => strftime(new Date(time), "%R %Z", "Europe/London");
  expect([show("2024-03-31T00:59Z"), show("2024-03-31T01:00Z")]).toEqual(["00:59 GMT", "02:00 BST"]);
});
