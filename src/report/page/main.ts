import { setUpDiagrams } from './diagrams.js';
import { setUpNavigation, setUpPrinting } from './navigation.js';
import { setUpTrial } from './trial.js';

setUpNavigation();
setUpPrinting();
setUpDiagrams();
setUpTrial();
