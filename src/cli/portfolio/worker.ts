import { Tinypool } from 'tinypool';
import type { Job } from '../../book/job.js';
import { batchValuer } from '../../book/valuer.js';

export default batchValuer(Tinypool.workerData as Job);
