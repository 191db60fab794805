import { locateRhino } from '../../native-bridge/rhino';
import { webPort } from '../contract/calls';
import { serveRouter } from '../solver/engine';

locateRhino('/rhino3dm.wasm');
self.onmessage = ({ data: latest }: MessageEvent<Int32Array>) => serveRouter(webPort(self), latest);
