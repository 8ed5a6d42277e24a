import { installAndBuild, npm } from './project.js';

installAndBuild();
npm('run', '--silent', 'vitest', '--', '--config', 'vitest.reference.config.js', ...process.argv.slice(2));
