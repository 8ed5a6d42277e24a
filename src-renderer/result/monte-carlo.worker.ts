import type { PointModel } from '../../src-shared/solve/model';
import { monteCarlo } from '../../src-shared/solve/uncertainty/monte-carlo';

addEventListener('message', ({ data }: MessageEvent<PointModel>) => postMessage(monteCarlo(data)));
