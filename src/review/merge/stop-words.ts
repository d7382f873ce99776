const GRAMMAR = `
  a about after again against all already also always an and another any are as at be because been before
  being between both but by can cannot could did do does doing during each eg either else etc even every for
  from had has have here how however ie if in inside instead into is it its just may might more most must
  neither never no non nor not now of on once one only onto or other our out over own per rather same should
  since so some still such than that the their them then there these they this those though through to too
  under unless until up upon very via vs was we were what when whenever where whereas whether which while who
  whose will with within without would yet you your`;

const REVIEW_VOCABULARY = `
  actual actually add allow appear avoid bad behavior behaviour break broken bug call case cause change check
  code consider correct correctly critical currently due effectively ensure error exist expect fail failure
  fix function get happen incorrect incorrectly intend intent issue lack lead like likely line logic make mean
  method miss need new occur pass possible possibly potential potentially prevent previously problem produce
  proper properly provide require result return risk run runtime set silently throw unexpected use value
  variable work wrong`;

/** Stop words: they fit any finding, so they do not help to tell one bug from another. */
export const STOP_WORDS = `${GRAMMAR} ${REVIEW_VOCABULARY}`.trim().split(/\s+/);
