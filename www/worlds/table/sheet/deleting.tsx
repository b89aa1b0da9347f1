// The last column of each list.

import { IconButton } from "../../../widgets/Icon";

export const DeleteHeading = () => (
  <th scope="col" class="delete">
    <span class="unseen">delete</span>
  </th>
);

export const DeleteCell = (props: { label: string; onClick: () => void }) => (
  <td class="delete">
    <IconButton icon="close" {...props} />
  </td>
);
