// First, because it tells zod not to try `eval`, which zod does as soon as a schema is built.
import '../src-shared/core/validate';
import { mount } from 'svelte';
import './tokens.css';
import './base.css';
import App from './shell/App.svelte';
import { startDesktop } from './shell/desktop.svelte';
import { bench } from './state/bench.svelte';

bench.connect();
mount(App, { target: document.body });
startDesktop();
