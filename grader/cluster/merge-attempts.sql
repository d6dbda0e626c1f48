-- The first step of merging the database `other` into `main`: gives each of its attempts a place in
-- the student's history, and notes in `same_attempts` what it is called here.

PRAGMA defer_foreign_keys = ON;

CREATE TEMP TABLE same_attempts (their_attempt TEXT PRIMARY KEY, our_attempt TEXT NOT NULL);

-- Of the attempt being merged: the number that it must come after, the number that it gets if it is
-- new, and its id here.
CREATE TEMP TABLE placing (after INTEGER, place INTEGER, known TEXT, chosen TEXT);

-- A place depends on the one before, so attempts pass one by one through this view's trigger.
-- `moment` is `recorded_at`, but never runs backwards, whatever a clock did.
CREATE TEMP VIEW arrivals (id, assignment, student, number, submission, recorded_at, moment, previous)
AS SELECT NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL;

CREATE TEMP TRIGGER arrive INSTEAD OF INSERT ON arrivals
BEGIN
    DELETE FROM placing;
    INSERT INTO placing (after)
    SELECT coalesce(max(number), 0) FROM same_attempts JOIN main.attempts ON id = our_attempt
    WHERE their_attempt = NEW.previous;

    UPDATE placing SET
        place = 1 + max(after, (
            SELECT coalesce(max(number), 0) FROM main.attempts
            WHERE assignment = NEW.assignment AND student = NEW.student
              AND recorded_at <= NEW.moment)),
        known = coalesce(
            -- An earlier merge brought its grading.
            (SELECT ours.attempt FROM other.gradings AS theirs JOIN main.gradings AS ours USING (id)
             WHERE theirs.attempt = NEW.id),
            -- One database began as a copy of the other.
            (SELECT id FROM main.attempts
             WHERE id = NEW.id AND recorded_at = NEW.recorded_at AND number > after),
            -- The same files, with no other attempt in between, are the same attempt.
            (SELECT id FROM main.attempts AS ours
             WHERE assignment = NEW.assignment AND student = NEW.student
               AND submission = NEW.submission AND number > after
               AND NOT EXISTS (
                   SELECT 1 FROM main.attempts
                   WHERE assignment = ours.assignment AND student = ours.student
                     AND (number > ours.number AND recorded_at < NEW.moment OR
                          number < ours.number AND recorded_at > NEW.moment))
             ORDER BY number));

    -- An id is a hash of the number too, so it must not be one that a later attempt could get.
    UPDATE placing SET chosen = coalesce(known, iif(
        place >= NEW.number AND NOT EXISTS (SELECT 1 FROM main.attempts WHERE id = NEW.id),
        NEW.id, lower(hex(randomblob(20)))));

    UPDATE attempts SET number = number + 1
    WHERE assignment = NEW.assignment AND student = NEW.student
      AND number >= (SELECT place FROM placing WHERE known IS NULL);

    INSERT INTO attempts
    SELECT chosen, assignment, student, place, submission, origin, refusal, refusal_verdict,
           recorded_at
    FROM other.attempts, placing WHERE id = NEW.id AND known IS NULL;

    INSERT INTO same_attempts SELECT NEW.id, chosen FROM placing;
END;

INSERT INTO arrivals
SELECT id, assignment, student, number, submission, recorded_at, max(recorded_at) OVER own,
       lag(id) OVER own
FROM other.attempts
WINDOW own AS (PARTITION BY assignment, student ORDER BY number)
ORDER BY assignment, student, number;

-- For the later steps.

CREATE TEMP VIEW tables_to_merge AS
SELECT name FROM main.sqlite_schema
WHERE type = 'table' AND name <> 'attempts' AND name NOT LIKE 'sqlite%';

-- A guess at when work came in never replaces a time that is known.
CREATE TEMP VIEW needless_guesses AS
SELECT our_attempt AS attempt, number
FROM other.attempt_times AS theirs JOIN same_attempts ON their_attempt = attempt
WHERE source NOT IN ('given', 'roster') AND EXISTS (
    SELECT 1 FROM main.attempt_times
    WHERE attempt = our_attempt AND (source = 'marked-late') = (theirs.source = 'marked-late'));

-- Nor does a database that met a student without the roster make us forget who they are.
CREATE TEMP VIEW lesser_records AS
SELECT assignment, student, number FROM other.student_records AS theirs
WHERE number = 1 AND EXISTS (
    SELECT 1 FROM main.student_records
    WHERE assignment = theirs.assignment AND student = theirs.student
      AND coalesce(theirs.identifier, identifier) IS identifier
      AND coalesce(theirs.name, name) IS name
      AND coalesce(theirs.email, email) IS email
      AND coalesce(theirs.login, login) IS login
      AND coalesce(theirs.platform_id, platform_id) IS platform_id);
