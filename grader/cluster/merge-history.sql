-- Merges the view `incoming` into a table whose `number` orders the rows of each group. merge.c
-- fills in the words in braces. Each side keeps its own order, and time decides between the two.

-- The rows that are new here. Where equal rows repeat, those beyond the count that we have are.
CREATE TEMP TABLE fresh AS
SELECT {group}, number, moment
FROM (SELECT {identity}, {group}, number,
             max(recorded_at) OVER (PARTITION BY {group} ORDER BY number) AS moment,
             row_number() OVER (PARTITION BY {identity} ORDER BY number) AS repetition
      FROM incoming) AS theirs
WHERE repetition > (SELECT count(*) FROM main.{table} WHERE ({identity}) IS ({their identity}))
  AND ({group}, number) NOT IN (SELECT {group}, number FROM {unwanted});

CREATE TEMP TABLE places AS
SELECT {group}, is_fresh, number AS old_number,
       row_number() OVER (PARTITION BY {group} ORDER BY moment, is_fresh, number) AS place
FROM (SELECT {group}, true AS is_fresh, number, moment FROM fresh
      UNION ALL
      SELECT {group}, false, number, max(recorded_at) OVER (PARTITION BY {group} ORDER BY number)
      FROM main.{table} WHERE ({group}) IN (SELECT {group} FROM fresh));

CREATE INDEX temp.places_by_row ON places ({group}, is_fresh, old_number);

-- By way of negative numbers, so that no two rows meet on one key.
UPDATE main.{table} AS ours SET number = -(
    SELECT place FROM places
    WHERE ({group}, is_fresh, old_number) = ({our group}, false, ours.number))
WHERE ({group}, number) IN (SELECT {group}, old_number FROM places
                            WHERE NOT is_fresh AND place <> old_number);
UPDATE main.{table} SET number = -number WHERE number < 0;

INSERT INTO main.{table} ({columns}, number)
SELECT {their columns}, place
FROM incoming AS theirs JOIN places USING ({group})
WHERE is_fresh AND old_number = theirs.number;

DROP TABLE fresh;
DROP TABLE places;
